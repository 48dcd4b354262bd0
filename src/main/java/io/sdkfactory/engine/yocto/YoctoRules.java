package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.Refusals;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Layer;
import io.sdkfactory.engine.spec.SetupProject;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What BitBake would refuse, or silently ignore, hours into a build. */
final class YoctoRules {
  private static final Pattern IGNORED_BY_ESDK =
      Pattern.compile("(SDKIMAGE_\\w+|SDK_TOOLCHAIN_LANGS)(:.*)?");

  private YoctoRules() {}

  static List<FieldError> check(Spec spec, Template template, List<String> builders) {
    Refusals refuse = new Refusals();
    refuse.when(
        spec.image() != null && Target.EVERY_RECIPE.contains(spec.image()),
        "image",
        "means every recipe; name one image");
    refuse.when(
        spec.companions().contains(Companion.IMAGE) && !spec.kind().hasImage(),
        "companions",
        "a " + spec.kind() + " SDK has no image");
    boolean hasFeed = spec.companions().contains(Companion.PACKAGE_FEED);
    refuse.when(
        !hasFeed && !spec.requestedPackages().feed().isEmpty(),
        "packages.feed",
        "needs 'companions: [package-feed]'");
    refuse.when(
        hasFeed && spec.kind() == Kind.BUILDTOOLS,
        "companions",
        "a buildtools SDK has no packages for a target");
    refuse.unlessEmpty(
        spec.pins().debian().packages(), "lock.packages", "applies only to Debian SDKs");
    refuse.unlessEmpty(spec.debian().repositories(), "repositories", "applies only to Debian SDKs");
    refuse.when(
        spec.debian().device() != null,
        "device",
        "applies only to Debian SDKs; 'sdk-factory devices show' names the Yocto SDKs that match a device");
    refuse.when(
        !spec.requestedPackages().equals(spec.requestedPackages().names()),
        "packages",
        "can name a version only for a Debian SDK; set PREFERRED_VERSION for a recipe");
    if (spec.kind() == Kind.BUILDTOOLS) {
      refuse.unlessEmpty(
          spec.requestedPackages().target(),
          "packages.target",
          "a buildtools SDK has no target sysroot");
    }
    if (spec.kind() == Kind.EXTENSIBLE) {
      checkExtensible(spec, builders, refuse);
    }
    refuse.when(
        spec.yocto().init() != null && spec.yocto().init().contains("isar-init-build-env"),
        "init",
        "sets up Isar, and only OpenEmbedded makes these SDKs");
    if (spec.yocto().setup() != null) {
      checkFragments(spec.yocto().setup(), "machine", spec.machine(), refuse);
      checkFragments(spec.yocto().setup(), "distro", spec.distro(), refuse);
    }
    refuse.when(
        spec.yocto().layerNames().isEmpty() && !spec.pins().yocto().layers().isEmpty(),
        "lock.layers",
        "applies only to a spec with layers by name");
    if (spec.yocto().source() == null && spec.yocto().layerNames().isEmpty()) {
      checkPinnedNames(spec, repositoriesOf(spec, template), refuse);
    }
    return refuse.errors();
  }

  private static void checkFragments(
      SetupProject setup, String field, @Nullable String value, Refusals refuse) {
    for (String fragment : setup.fragments()) {
      refuse.when(
          value != null
              && fragment.startsWith(field + "/")
              && !fragment.equals(field + "/" + value),
          "setup.fragments",
          "has %s, but the spec's %s is %s".formatted(fragment, field, value));
    }
  }

  /** Refuses pins of repositories that the spec lacks. A submodule is named {@code PARENT.NAME}. */
  private static void checkPinnedNames(Spec spec, Set<String> repositories, Refusals refuse) {
    for (String name : spec.pins().yocto().repositories().keySet()) {
      if (repositories.stream().noneMatch(parent -> name.startsWith(parent + "."))) {
        refuse.unlessOffered(name, repositories, "lock.repositories." + name, "this spec");
      }
    }
  }

  private static void checkExtensible(Spec spec, List<String> builders, Refusals refuse) {
    String ignored =
        "an extensible SDK ignores this: its content comes from sstate, by 'devtool sdk-install'";
    refuse.when(
        !builders.contains(spec.host()),
        "host",
        "an extensible SDK runs only on the architecture that built it, here "
            + String.join(" or ", builders));
    refuse.when(
        spec.yocto().multiconfig() != null,
        "multiconfig",
        "BitBake makes extensible SDKs only for the default configuration");
    refuse.unlessEmpty(spec.requestedPackages().host(), "packages.host", ignored);
    refuse.unlessEmpty(spec.yocto().features(), "features", ignored);
    spec.yocto()
        .variables()
        .keySet()
        .forEach(
            name ->
                refuse.when(IGNORED_BY_ESDK.matcher(name).matches(), "variables." + name, ignored));
  }

  private static Set<String> repositoriesOf(Spec spec, Template template) {
    return Stream.concat(
            template
                .definition()
                .at("/kas/repos")
                .propertyStream()
                .filter(repository -> repository.getValue().has("url"))
                .map(Map.Entry::getKey),
            spec.yocto().layers().stream().map(Layer::lockName))
        .collect(Collectors.toSet());
  }
}
