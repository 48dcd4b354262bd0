package io.sdkfactory.spec;

import io.sdkfactory.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Which BitBake variables a spec may set. It is an allow-list, because many variables hold shell
 * code however plain their value looks.
 */
final class Variables {
  private static final List<String> ALLOWED =
      List.of(
          "DEFAULTTUNE",
          "DISTRO_FEATURES",
          "EXTRA_IMAGE_FEATURES",
          "IMAGE_FEATURES",
          "IMAGE_FSTYPES",
          "IMAGE_INSTALL",
          "IMAGE_LINGUAS",
          "INCOMPATIBLE_LICENSE",
          "INCOMPATIBLE_LICENSE_EXCEPTIONS",
          "INIT_MANAGER",
          "LICENSE_FLAGS_ACCEPTED",
          "MACHINE_FEATURES",
          "PACKAGECONFIG",
          "PREFERRED_PROVIDER_*",
          "PREFERRED_VERSION_*",
          "SDKIMAGE_FEATURES",
          "SDKIMAGE_LINGUAS",
          "SDK_ARCHIVE_TYPE",
          "SDK_TOOLCHAIN_LANGS",
          "TCLIBC");
  private static final Pattern SERVICES_OWN =
      Pattern.compile(
          "BB_.*|BBLAYERS|BBPATH|BBPOSTCONF|DL_DIR|SSTATE_.*|TMPDIR|TOPDIR|(PRE)?MIRRORS|PARALLEL_MAKE|(XZ|ZSTD)_THREADS|SDK_UPDATE_URL");
  private static final Map<String, String> FIELDS =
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

  private final List<String> allowed = new ArrayList<>(ALLOWED);

  Variables(Settings settings) {
    settings.allowedVariables().ifPresent(allowed::addAll);
  }

  /** Each value is a list of words, written as one text or as a list. */
  Map<String, String> read(Fields variables) {
    Map<String, String> values = new HashMap<>();
    for (String name : variables.names()) {
      TextForm.VARIABLE
          .fault(name)
          .map(fault -> "the name " + fault)
          .or(() -> fault(name))
          .ifPresent(fault -> variables.reject(name, fault));
      if (variables.has(name)) {
        values.put(name, String.join(" ", variables.words(name)));
      }
    }
    return values;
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
    if (allowed.stream()
        .anyMatch(
            entry ->
                entry.endsWith("*")
                    ? base.startsWith(entry.replace("*", ""))
                    : base.equals(entry))) {
      return Optional.empty();
    }
    return Optional.of(
        "is not an allowed variable; the operator can add it to SDK_FACTORY_ALLOWED_VARIABLES. "
            + NearestNames.advice(Fields.shown(base), allowed));
  }
}
