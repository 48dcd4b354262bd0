package io.sdkfactory.engine.debian;

import io.sdkfactory.engine.Refusals;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The parts of a spec that have no meaning for a Debian SDK. */
final class DebianRules {
  private static final List<String> HOSTS = List.of("x86_64", "aarch64");
  // containers/debian/toolchain.py leaves these out.
  private static final Pattern MACHINES_OWN =
      Pattern.compile(
          "perl(-base)?|dpkg|debconf|(gcc|g\\+\\+|cpp)(-\\d+)?|binutils|libc6-dev|autoconf|automake|libtool");
  private static final Pattern BEFORE_ARMV7 =
      Pattern.compile("(?i)arm(el|v?[4-5].*|v6.*|9.*|11.*)");
  private static final String YOCTO_ONLY = "applies only to Yocto SDKs";

  private DebianRules() {}

  static List<FieldError> check(Spec spec, Template template) {
    DebianTemplate debian = DebianTemplate.of(template);
    String where = "the template " + template.name();
    Refusals refuse = new Refusals();
    refuse.unlessOffered(spec.distro(), List.of(template.distro()), "distro", where);
    if (BEFORE_ARMV7.matcher(String.valueOf(spec.machine())).matches()) {
      refuse.when(
          true,
          "machine",
          "Debian's armhf needs ARMv7 and arm64 needs ARMv8, so neither runs on that processor; use a Yocto SDK for the board");
    } else {
      refuse.unlessOffered(spec.machine(), debian.machines(), "machine", where);
    }
    refuse.unlessOffered(spec.image(), debian.images().keySet(), "image", where);
    refuse.unlessOffered(spec.host(), HOSTS, "host", where);
    refuse.when(
        spec.host().equals("aarch64") && "arm64".equals(spec.machine()),
        "host",
        "Debian has no cross compiler from arm64 to itself");
    refuse.when(
        spec.kind() == Kind.EXTENSIBLE,
        "kind",
        "an extensible SDK is BitBake and devtool with their layers, and a Debian SDK has none of those; use standard");
    refuse.when(
        spec.kind() == Kind.BUILDTOOLS,
        "kind",
        "buildtools are for running BitBake, which Debian SDKs do not use; use standard");
    refuseTwoVersions(spec.requestedPackages().target(), "packages.target", refuse);
    refuseTwoVersions(spec.requestedPackages().host(), "packages.host", refuse);
    for (String name : spec.requestedPackages().names().host()) {
      refuse.when(
          MACHINES_OWN.matcher(name).matches(),
          "packages.host",
          "'%s' cannot be moved into an SDK; the host's own is used".formatted(name));
    }
    refuse.unlessEmpty(
        spec.requestedPackages().exclude(),
        "packages.exclude",
        "a Debian SDK holds only what its packages depend on; choose a smaller image");
    refuse.when(spec.yocto().multiconfig() != null, "multiconfig", YOCTO_ONLY);
    refuse.unlessEmpty(spec.yocto().layers(), "layers", YOCTO_ONLY);
    refuse.when(spec.yocto().conf() != null, "conf", YOCTO_ONLY);
    refuse.unlessEmpty(spec.pins().yocto().layers(), "lock.layers", YOCTO_ONLY);
    refuse.unlessEmpty(spec.yocto().features(), "features", YOCTO_ONLY);
    refuse.unlessEmpty(spec.yocto().variables().keySet(), "variables", YOCTO_ONLY);
    refuse.when(
        spec.companions().contains(Companion.IMAGE),
        "companions",
        "a Debian SDK has no image to go with it");
    refuse.unlessEmpty(
        spec.requestedPackages().feed(),
        "packages.feed",
        "a Debian SDK's feed holds its target packages; add these to packages.target");
    refuse.unlessEmpty(
        spec.pins().yocto().repositories().keySet(), "lock.repositories", YOCTO_ONLY);
    return refuse.errors();
  }

  private static void refuseTwoVersions(List<String> packages, String field, Refusals refuse) {
    Set<String> seen = new HashSet<>();
    packages.stream()
        .filter(one -> one.contains("="))
        .map(one -> StringUtils.substringBefore(one, "="))
        .forEach(name -> refuse.when(!seen.add(name), field, "names two versions of " + name));
  }
}
