package io.sdkfactory.engine.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which BitBake variables a spec may set. It is an allow-list, because many variables hold shell
 * code however plain their value looks.
 */
record Variables(List<String> operators) {
  private static final List<String> ALLOWED =
      List.of(
          "ACCEPT_EULA_*",
          "ACCEPT_FSL_EULA",
          "BAD_RECOMMENDATIONS",
          "BBMASK",
          "CLANGSDK",
          "CORE_IMAGE_EXTRA_INSTALL",
          "DEBUG_BUILD",
          "DEFAULTTUNE",
          "DISTRO_FEATURES",
          "DISTRO_FEATURES_BACKFILL_CONSIDERED",
          "DISTRO_FEATURES_OPTED_OUT",
          "DISTRO_VERSION",
          "ENABLE_BINARY_LOCALE_GENERATION",
          "EXTRA_IMAGE_FEATURES",
          "GCCVERSION",
          "GLIBC_GENERATE_LOCALES",
          "IMAGE_FEATURES",
          "IMAGE_FSTYPES",
          "IMAGE_INSTALL",
          "IMAGE_LINGUAS",
          "IMAGE_ROOTFS_EXTRA_SPACE",
          "IMAGE_ROOTFS_SIZE",
          "IMX_DEFAULT_BSP",
          "INCOMPATIBLE_LICENSE",
          "INCOMPATIBLE_LICENSE_EXCEPTIONS",
          "INIT_MANAGER",
          "LICENSE_FLAGS_ACCEPTED",
          "MACHINE_FEATURES",
          "MACHINE_FEATURES_BACKFILL_CONSIDERED",
          "MACHINE_FEATURES_OPTED_OUT",
          "NO_RECOMMENDATIONS",
          "PACKAGECONFIG",
          "PACKAGE_CLASSES",
          "PACKAGE_DEBUG_SPLIT_STYLE",
          "PACKAGE_EXCLUDE_COMPLEMENTARY",
          "PREFERRED_PROVIDER_*",
          "PREFERRED_RPROVIDER_*",
          "PREFERRED_TOOLCHAIN_*",
          "PREFERRED_VERSION_*",
          "SDKIMAGE_FEATURES",
          "SDKIMAGE_LINGUAS",
          "SDK_ARCHIVE_TYPE",
          "SDK_INCLUDE_BUILDTOOLS",
          "SDK_INCLUDE_NATIVESDK",
          "SDK_NAME",
          "SDK_TITLE",
          "SDK_TOOLCHAIN_LANGS",
          "SDK_VERSION",
          "TCLIBC",
          "TOOLCHAIN_HOST_TASK_ESDK",
          "TOOLCHAIN_OUTPUTNAME",
          "VIRTUAL-RUNTIME_*");
  private static final Pattern SERVICES_OWN =
      Pattern.compile(
          "BB_.*|BBLAYERS|BBPATH|BBPOSTCONF|DL_DIR|SSTATE_.*|TMPDIR|TOPDIR|(PRE)?MIRRORS|PARALLEL_MAKE|(XZ|ZSTD)_THREADS|SDK_UPDATE_URL");
  static final Map<String, String> FIELDS =
      Map.of(
          "MACHINE", "machine",
          "DISTRO", "distro",
          "SDKMACHINE", "host",
          "TOOLCHAIN_TARGET_TASK", "packages.target",
          "TOOLCHAIN_HOST_TASK", "packages.host",
          "PACKAGE_EXCLUDE", "packages.exclude",
          "SDK_EXT_TYPE", "extensible.type",
          "SDK_INCLUDE_TOOLCHAIN", "extensible.includeToolchain",
          "SDK_INCLUDE_PKGDATA", "extensible.includePkgdata");
  private static final Map<String, String> RENAMED =
      Map.of(
          "LICENSE_FLAGS_WHITELIST", "LICENSE_FLAGS_ACCEPTED",
          "WHITELIST_.*", "INCOMPATIBLE_LICENSE_EXCEPTIONS",
          "PNBLACKLIST", "SKIP_RECIPE",
          "SDK_LOCAL_CONF_WHITELIST", "ESDK_LOCALCONF_ALLOW",
          "SDK_LOCAL_CONF_BLACKLIST", "ESDK_LOCALCONF_REMOVE",
          "SDK_INHERIT_BLACKLIST", "ESDK_CLASS_INHERIT_DISABLE",
          "BB_ENV_EXTRAWHITE", "BB_ENV_PASSTHROUGH_ADDITIONS");
  private static final Pattern OLD_OVERRIDE = Pattern.compile("_(append|prepend|remove|pn-)");
  private static final List<ValueRule> VALUE_RULES =
      List.of(
          // NXP's class takes anything but 0 for a yes, "no" and "false" too.
          new ValueRule("ACCEPT_\\w*EULA.*", "[01]", "must be 1 to accept the agreement, or 0"),
          new ValueRule(
              "SDK_NAME|SDK_VERSION|DISTRO_VERSION|TOOLCHAIN_OUTPUTNAME",
              "[\\w.+-]{1,100}",
              "goes into file names, so it must be one word of letters, digits and ._+-"),
          new ValueRule(
              "PACKAGE_CLASSES",
              "(package_(deb|ipk|rpm) ?){1,3}",
              "must be one or more of package_deb, package_ipk and package_rpm"));

  /**
   * A rule that allows some variables fewer values than the rest. Names and values are patterns.
   */
  private record ValueRule(String names, String values, String fault) {}

  /** Reads the variables. Each value is a list of words, written as one text or as a list. */
  Map<String, String> read(Fields variables) {
    Map<String, String> values = new HashMap<>();
    for (String name : variables.names()) {
      TextForm.VARIABLE
          .fault(name)
          .map(fault -> "the name " + fault)
          .or(() -> fault(name))
          .ifPresent(fault -> variables.reject(name, fault));
      if (variables.has(name)) {
        String value = String.join(" ", variables.words(name));
        faultOfValue(name, value)
            .or(() -> Secrets.fault(name + " = \"" + value + "\""))
            .ifPresent(fault -> variables.reject(name, fault));
        values.put(name, value);
      }
    }
    return values;
  }

  /**
   * Checks a value against the value rules, unless the operator has allowed the variable by name.
   */
  private Optional<String> faultOfValue(String name, String value) {
    String base = name.replaceFirst(":.*", "");
    // Check the value as it will be written, with the space that appending or prepending adds.
    String written = name.matches(".*:(append|prepend)(:.*)?") ? value + " " : value;
    return VALUE_RULES.stream()
        .filter(rule -> base.matches(rule.names()) && !written.matches(rule.values()))
        .filter(rule -> !isAmong(base, operators))
        .map(ValueRule::fault)
        .findFirst();
  }

  private static boolean isAmong(String base, List<String> entries) {
    return entries.stream()
        .anyMatch(
            entry ->
                entry.endsWith("*") ? base.startsWith(entry.replace("*", "")) : base.equals(entry));
  }

  private Optional<String> fault(String name) {
    if (OLD_OVERRIDE.matcher(name).find()) {
      String spelling =
          OLD_OVERRIDE
              .matcher(name)
              .replaceAll(":$1")
              .replaceAll("(:append|:prepend|:remove)_", "$1:");
      return Optional.of("is the spelling before Yocto 3.4; write " + spelling);
    }
    String base = name.replaceFirst(":.*", "");
    for (Map.Entry<String, String> renaming : RENAMED.entrySet()) {
      if (base.matches(renaming.getKey())) {
        return Optional.of("was renamed in Yocto 4.0; write " + renaming.getValue());
      }
    }
    if (FIELDS.containsKey(base)) {
      return Optional.of("is set by the spec's field " + FIELDS.get(base));
    }
    if (SERVICES_OWN.matcher(base).matches()) {
      return Optional.of("belongs to the service");
    }
    List<String> allowed = Stream.concat(ALLOWED.stream(), operators.stream()).toList();
    if (isAmong(base, allowed)) {
      return Optional.empty();
    }
    return Optional.of(
        "is not an allowed variable; the operator can add it to SDK_FACTORY_ALLOWED_VARIABLES. "
            + NearestNames.advice(Fields.shown(base), allowed));
  }
}
