package io.sdkfactory.engine.debian;

import io.sdkfactory.spec.FieldError;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.spec.NearestNames;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The parts of a spec that have no meaning for a Debian SDK. */
final class DebianRules {
  private static final List<String> HOSTS = List.of("x86_64", "aarch64");

  private final List<FieldError> errors = new ArrayList<>();

  private DebianRules() {}

  static List<FieldError> check(Spec spec, Template template) {
    DebianTemplate debian = DebianTemplate.of(template);
    DebianRules rules = new DebianRules();
    rules.requireOneOf("distro", spec.distro(), List.of(template.distro()), template);
    rules.requireOneOf("machine", spec.machine(), debian.machines(), template);
    rules.requireOneOf("host", spec.host(), HOSTS, template);
    if (spec.image() != null) {
      rules.requireOneOf("image", spec.image(), debian.images().keySet(), template);
    }
    rules.refuseIf(
        spec.host().equals("aarch64") && spec.machine().equals("arm64"),
        "host",
        "Debian has no cross compiler from arm64 to itself");
    rules.refuseIf(
        spec.kind() == Kind.EXTENSIBLE,
        "kind",
        "an extensible SDK is BitBake and devtool with their layers, and a Debian SDK has none of those; use standard");
    rules.refuseIf(
        spec.kind() == Kind.BUILDTOOLS,
        "kind",
        "buildtools are for running BitBake, which Debian SDKs do not use; use standard");
    rules.refuseIf(
        !spec.requestedPackages().host().isEmpty(),
        "packages.host",
        "a Debian SDK's host side is its toolchain alone; install other tools on the host");
    rules.refuseIf(
        !spec.requestedPackages().exclude().isEmpty(),
        "packages.exclude",
        "a Debian SDK holds only what its packages depend on; choose a smaller image");
    rules.refuseIf(
        !spec.pins().repositories().isEmpty(), "lock.repositories", "applies only to Yocto SDKs");
    return rules.errors;
  }

  private void requireOneOf(
      String field, String value, Collection<String> offered, Template template) {
    refuseIf(
        !offered.contains(value),
        field,
        "the template %s has no %s '%s'. %s"
            .formatted(template.name(), field, value, NearestNames.advice(value, offered)));
  }

  private void refuseIf(boolean fault, String field, String reason) {
    if (fault) {
      errors.add(new FieldError(field, reason));
    }
  }
}
