package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.spec.FieldError;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Has kas check out and BitBake build. It knows no particular layer. */
@Singleton
final class YoctoEngine implements Engine {
  private final Kas kas;
  private final BitBake bitbake;
  private final Sandbox sandbox;

  YoctoEngine(Kas kas, BitBake bitbake, Sandbox sandbox) {
    this.sandbox = sandbox;
    this.kas = kas;
    this.bitbake = bitbake;
  }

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
    Checkout checkout = kas.checkOut(work);
    return new Offer(
        checkout.layers(), checkout.machines(), checkout.distros(), bitbake.listImages(work));
  }

  @Override
  public Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published)
      throws IOException {
    Checkout checkout = kas.checkOut(work);
    Target target = Target.choose(work.spec(), checkout.targets());

    // Equal layers parse alike, so an earlier SDK tells which branches the recipes follow.
    Optional<Lock> earlier = published.apply(checkout.lock());
    Lock parsed =
        earlier.isPresent() ? earlier.get() : bitbake.parse(work, target, checkout.lock());
    Lock known = earlier.isPresent() ? work.pins() : work.pins().withCommitsOf(parsed);
    return parsed.withParsed(
        parsed.selection(), kas.currentRevisions(work, parsed.revisions(), known));
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    bitbake.fetch(work, lock);
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    bitbake.build(work, lock);
    return BuiltSdk.collect(work, work.workspace().collect("*.{sh,tar.xz,tar.zst,zip}"));
  }
}
