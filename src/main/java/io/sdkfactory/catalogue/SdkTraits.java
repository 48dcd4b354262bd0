package io.sdkfactory.catalogue;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.ProjectSource;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.YoctoLock;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Works out the traits that people choose an SDK by, but that no spec states. */
final class SdkTraits {
  /** How the names of the packages that hold a Yocto SDK's compiler start. */
  static final String COMPILER_PACKAGES = "gcc-cross-";

  private static final Pattern COMPILER =
      Pattern.compile("^" + COMPILER_PACKAGES + "(?:canadian-)?([a-z0-9_-]+)");
  private static final Pattern SCRIPT = Pattern.compile("^environment-setup-(?!.*mllib)([^-]+)-.+");
  private static final Pattern VERSION = Pattern.compile("-toolchain(?:-ext)?-(\\d[\\w.+]*)\\.sh$");
  private static final int LONGEST_TEXT = 2000;

  // Releases' code names, by the start of a distro's name or of a tag of Poky or OE-core.
  private static final Map<String, String> CODE_NAMES =
      Map.ofEntries(
          Map.entry("debian-12", "bookworm"),
          Map.entry("debian-13", "trixie"),
          Map.entry("raspios-12", "bookworm"),
          Map.entry("yocto-4.0", "kirkstone"),
          Map.entry("yocto-4.1", "langdale"),
          Map.entry("yocto-4.2", "mickledore"),
          Map.entry("yocto-4.3", "nanbield"),
          Map.entry("yocto-5.0", "scarthgap"),
          Map.entry("yocto-5.1", "styhead"),
          Map.entry("yocto-5.2", "walnascar"),
          Map.entry("yocto-5.3", "whinlatter"));
  private static final Pattern CODE_NAME =
      Pattern.compile(String.join("|", CODE_NAMES.values()) + "|wrynose");

  private SdkTraits() {}

  /**
   * Earlier releases recorded no architecture, so it is read from the name of the compiler's
   * package. The environment script's name is the last resort, as in a Yocto SDK it gives only the
   * tune.
   */
  static @Nullable String architectureOf(Sdk sdk, Collection<String> packages) {
    Stream<String> scripts = sdk.files().stream().map(SdkFile::name);
    // A multilib SDK's second compiler is, as a rule, the one for 32 bits.
    Comparator<String> widestFirst =
        Comparator.comparing((String name) -> !name.contains("64")).thenComparing(name -> name);
    return Optional.ofNullable(sdk.architecture())
        .or(() -> firstIn(packages.stream().sorted(widestFirst), COMPILER))
        .map(name -> name.replace('-', '_'))
        .or(() -> firstIn(scripts, SCRIPT))
        .filter(unused -> sdk.spec().kind() != Kind.BUILDTOOLS)
        .map(name -> StringUtils.left(name, 200))
        .orElse(null);
  }

  /** Returns the release's code name, or else the version in the installer's name. */
  static @Nullable String releaseOf(Sdk sdk) {
    ProjectSource project = sdk.spec().yocto().source();
    return Stream.concat(
            Stream.of(
                sdk.spec().distro(), sdk.spec().template(), project == null ? null : project.ref()),
            sdk.lock().yocto().repositories().values().stream().map(YoctoLock.Repository::describe))
        .filter(Objects::nonNull)
        .flatMap(name -> codeNameIn(name).stream())
        .findFirst()
        .or(() -> firstIn(sdk.files().stream().map(SdkFile::name), VERSION))
        .orElse(null);
  }

  /** Returns the words by which a search finds the SDK. */
  static String searchTextOf(Sdk sdk, @Nullable String architecture) {
    Spec spec = sdk.spec();
    Selection selection = spec.selection(sdk.lock());
    String text =
        Stream.of(
                selection.machine(),
                selection.distro(),
                selection.image(),
                spec.template(),
                spec.kind().toString(),
                spec.host(),
                architecture,
                releaseOf(sdk),
                sdk.tests().compiler(),
                sdk.tests().libc(),
                String.join(" ", spec.requestedPackages().names().target()),
                String.join(" ", spec.requestedPackages().names().host()))
            .filter(StringUtils::isNotEmpty)
            .collect(joining(" "));
    return StringUtils.left(
        text.toLowerCase(Locale.ROOT).replaceAll("\\P{Print}", " "), LONGEST_TEXT);
  }

  private static Optional<String> codeNameIn(String name) {
    Matcher named = CODE_NAME.matcher(name);
    return named.find()
        ? Optional.of(named.group())
        : CODE_NAMES.keySet().stream().filter(name::startsWith).findFirst().map(CODE_NAMES::get);
  }

  private static Optional<String> firstIn(Stream<String> names, Pattern pattern) {
    return names
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }
}
