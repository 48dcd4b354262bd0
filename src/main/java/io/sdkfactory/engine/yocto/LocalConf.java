package io.sdkfactory.engine.yocto;

import io.sdkfactory.spec.Extensible;
import io.sdkfactory.spec.Packages;
import io.sdkfactory.spec.Spec;
import java.util.List;
import java.util.regex.Pattern;

/** The BitBake settings that a spec stands for. An eSDK ships these, so none is the sandbox's. */
final class LocalConf {
  private static final Pattern INTERPRETED = Pattern.compile("[\"'\\\\$`\\p{Cntrl}]");

  private final StringBuilder text = new StringBuilder();

  private LocalConf() {}

  static String forBuild(Spec spec) {
    LocalConf conf = new LocalConf();
    conf.set("SDKMACHINE", spec.host());
    Packages packages = spec.requestedPackages();
    Extensible extensible = spec.extensible();
    if (extensible == null) {
      // Scoped, or they would reach every recipe that makes an SDK.
      String scope = ":pn-" + Target.of(spec).recipe();
      conf.append("TOOLCHAIN_TARGET_TASK", scope, packages.target());
      conf.append("TOOLCHAIN_HOST_TASK", scope, packages.host());
    } else {
      conf.set("SDK_EXT_TYPE", extensible.type().toString());
      conf.set("SDK_INCLUDE_TOOLCHAIN", extensible.includeToolchain() ? "1" : "0");
      conf.set("SDK_INCLUDE_PKGDATA", extensible.includePkgdata() ? "1" : "0");
      // An eSDK ignores the two variables above: its sysroot is what its image needs.
      conf.append("IMAGE_INSTALL", ":pn-" + spec.image(), packages.target());
    }
    conf.append("PACKAGE_EXCLUDE", "", packages.exclude());
    return conf.text.toString();
  }

  /** What an eSDK needs once installed, and its build must not see. */
  static String forInstalledSdk(Spec spec, String publicUrl) {
    LocalConf conf = new LocalConf();
    conf.set(
        "SSTATE_MIRRORS",
        "file://.* %s/api/v1/projects/%s/sstate/PATH;downloadfilename=PATH"
            .formatted(publicUrl, spec.project()));
    return conf.text.toString();
  }

  private void append(String variable, String scope, List<String> words) {
    if (!words.isEmpty()) {
      set(variable + ":append" + scope, " " + String.join(" ", words));
    }
  }

  /** Validation has refused such values already. This holds if a new field forgets to. */
  private void set(String variable, String value) {
    if (INTERPRETED.matcher(variable + value).find()) {
      throw new IllegalArgumentException("BitBake would interpret the value of " + variable);
    }
    text.append(variable).append(" = \"").append(value).append("\"\n");
  }
}
