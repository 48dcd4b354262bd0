package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.SstateSources;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Checks a project out, and has BitBake build. It knows no particular layer. */
@Singleton
record YoctoEngine(Checkouts checkouts, BitBake bitbake, Sandbox sandbox) implements Engine {

  @Override
  public String name() {
    return "yocto";
  }

  @Override
  public void check(Template template) {
    if (!template.definition().path("kas").isObject()) {
      throw new IllegalArgumentException("it needs a 'kas' section");
    }
    CheckoutRequest.bundledLayers(template).forEach(template::bundled);
  }

  @Override
  public List<FieldError> check(Spec spec, Template template) {
    return YoctoRules.check(spec, template, sandbox.architectures());
  }

  @Override
  public Offer survey(Assignment work) throws IOException {
    checkouts.checkOut(work);
    Checkout checkout = checkouts.setUp(work);
    return new Offer(
        checkout.layers(), checkout.machines(), checkout.distros(), bitbake.listImages(work));
  }

  @Override
  public Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published)
      throws IOException {
    Lock checkedOut = checkouts.checkOut(work);

    // Equal layers parse alike, so an earlier SDK tells which branches the recipes follow.
    Optional<Lock> earlier = published.apply(checkedOut);
    Lock parsed = earlier.isPresent() ? earlier.get() : parse(work, checkedOut);
    Lock known = earlier.isPresent() ? work.pins() : work.pins().withCommitsOf(parsed);
    return parsed.withParsed(
        parsed.yocto().selection(),
        checkouts.currentRevisions(work, parsed.yocto().revisions(), known));
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    checkouts.setUp(work);
    bitbake.fetch(work, lock);
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    // Read the report before building, as the build's tasks could overwrite it.
    SstateSources sources = bitbake.sstateSourcesOf(work);
    bitbake.build(work, lock);
    return BuiltSdk.collect(work, work.workspace().collect("*.{sh,tar.xz,tar.zst,zip}"))
        .withSstateSources(sources);
  }

  private Lock parse(Assignment work, Lock checkedOut) throws IOException {
    Target target = Target.choose(work.spec(), checkouts.setUp(work).targets());
    return bitbake.parse(work, target, checkedOut);
  }
}
