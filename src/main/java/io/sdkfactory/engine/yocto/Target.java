package io.sdkfactory.engine.yocto;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.TextForm;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The recipe and task that make an SDK. */
record Target(@Nullable String multiconfig, String recipe, String task) {
  static final Set<String> EVERY_RECIPE = Set.of("world", "universe");

  private static final Pattern KAS_TARGET =
      Pattern.compile("(?:(?:mc|multiconfig):([^:]*):)?([^:]*)(?::do_\\w+)?");

  /** Returns the target of a spec that has been resolved. */
  static Target of(Spec spec, Lock lock) {
    Selection selection = spec.selection(lock);
    return of(spec.kind(), selection.multiconfig(), selection.image());
  }

  /** Takes from a kas project's own targets what the spec leaves open. */
  static Target choose(Spec spec, List<String> kasTargets) {
    if (spec.yocto().kas() == null || !spec.kind().hasImage()) {
      return of(spec.kind(), spec.yocto().multiconfig(), spec.image());
    }
    List<Target> fitting =
        kasTargets.stream()
            .flatMap(target -> parse(target, spec.kind()).stream())
            .filter(target -> spec.image() == null || spec.image().equals(target.recipe))
            .filter(
                target ->
                    spec.yocto().multiconfig() == null
                        || spec.yocto().multiconfig().equals(target.multiconfig))
            .distinct()
            .toList();
    if (fitting.isEmpty() && spec.image() != null) {
      return of(spec.kind(), spec.yocto().multiconfig(), spec.image());
    }
    if (fitting.size() != 1) {
      throw new BuildFailure(
          FailureCode.AMBIGUOUS_IMAGE,
          "The project does not settle which image to make an SDK for. Its targets are: "
              + String.join(", ", kasTargets),
          "Name one in the spec's 'image', and for a target mc:NAME:IMAGE put NAME in 'multiconfig'.");
    }
    return fitting.get(0);
  }

  /** Returns the target as it is written on BitBake's command line. */
  @Override
  public String toString() {
    return multiconfig == null ? recipe : "mc:" + multiconfig + ":" + recipe;
  }

  /**
   * Parses a kas target. A name that cannot be an image's is dropped, as it would go into
   * local.conf.
   */
  private static Optional<Target> parse(String kasTarget, Kind kind) {
    Matcher parts = KAS_TARGET.matcher(kasTarget);
    if (!parts.matches()
        || TextForm.NAME.fault(parts.group(2)).isPresent()
        || EVERY_RECIPE.contains(parts.group(2))) {
      return Optional.empty();
    }
    String multiconfig = requireNonNullElse(parts.group(1), "");
    return multiconfig.isEmpty() || TextForm.NAME.fault(multiconfig).isEmpty()
        ? Optional.of(of(kind, multiconfig.isEmpty() ? null : multiconfig, parts.group(2)))
        : Optional.empty();
  }

  private static Target of(Kind kind, @Nullable String multiconfig, @Nullable String image) {
    return switch (kind) {
      case STANDARD -> new Target(multiconfig, requireNonNull(image), "populate_sdk");
      case EXTENSIBLE -> new Target(multiconfig, requireNonNull(image), "populate_sdk_ext");
      case TOOLCHAIN -> new Target(multiconfig, "meta-toolchain", "populate_sdk");
      case BUILDTOOLS -> new Target(multiconfig, "buildtools-tarball", "populate_sdk");
    };
  }
}
