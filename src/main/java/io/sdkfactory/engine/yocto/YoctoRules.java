package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.HostMachine;
import io.sdkfactory.spec.FieldError;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.spec.NearestNames;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What BitBake would refuse, or silently ignore, hours into a build. */
final class YoctoRules {
  private static final Set<String> PSEUDO_TARGETS = Set.of("world", "universe");

  private YoctoRules() {}

  static List<FieldError> check(Spec spec, Template template) {
    List<FieldError> errors = new ArrayList<>();
    if (spec.image() != null && PSEUDO_TARGETS.contains(spec.image())) {
      errors.add(
          new FieldError("image", "'" + spec.image() + "' means every recipe; name one image"));
    }
    if (spec.kind() == Kind.EXTENSIBLE && !spec.host().equals(HostMachine.architecture())) {
      errors.add(
          new FieldError(
              "host",
              "an extensible SDK runs only on the architecture that built it, here "
                  + HostMachine.architecture()));
    }
    if (spec.kind() == Kind.EXTENSIBLE && !spec.requestedPackages().host().isEmpty()) {
      errors.add(
          new FieldError(
              "packages.host",
              "an extensible SDK has no host packages; add tools to it with 'devtool sdk-install NAME-native'"));
    }
    if (spec.kind() == Kind.BUILDTOOLS && !spec.requestedPackages().target().isEmpty()) {
      errors.add(new FieldError("packages.target", "a buildtools SDK has no target sysroot"));
    }
    if (!spec.pins().packages().isEmpty()) {
      errors.add(new FieldError("lock.packages", "applies only to Debian SDKs"));
    }
    Set<String> repositories = KasFile.remoteRepositories(template);
    for (String name : spec.pins().repositories().keySet()) {
      if (!repositories.contains(name)) {
        errors.add(
            new FieldError(
                "lock.repositories." + name,
                "is not a repository of the template. " + NearestNames.advice(name, repositories)));
      }
    }
    return errors;
  }
}
