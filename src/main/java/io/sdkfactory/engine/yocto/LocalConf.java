package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.Extensible;
import io.sdkfactory.engine.spec.Packages;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.YoctoLock;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The BitBake settings that a spec stands for. They end {@code local.conf}, after a project's own.
 * An eSDK ships them, so none is the sandbox's.
 */
final class LocalConf {
  private static final Pattern INTERPRETED = Pattern.compile("[\"'\\\\$`\\p{Cntrl}]");
  private static final Pattern OF_AN_IMAGE =
      Pattern.compile("(EXTRA_|CORE_)?IMAGE_|TOOLCHAIN_OUTPUTNAME");

  private final StringBuilder text = new StringBuilder();

  private LocalConf() {}

  static String forBuild(Spec spec, Target target, List<YoctoLock.Revision> revisions) {
    LocalConf conf = new LocalConf();
    if (spec.yocto().conf() != null) {
      // These lines come first, so that the fields win. The empty line ends a trailing backslash.
      conf.text.append(spec.yocto().conf()).append("\n\n");
    }
    conf.set("MACHINE", spec.machine());
    conf.set("DISTRO", spec.distro());
    conf.set("SDKMACHINE", spec.host());
    conf.append("BBMULTICONFIG", "", Stream.ofNullable(target.multiconfig()).toList());
    String scope = ":pn-" + target.recipe();
    spec.yocto().variables().forEach((name, words) -> conf.setUsersVariable(name, words, scope));
    conf.setContent(spec, scope);
    if (spec.companions().contains(Companion.SOURCES)) {
      conf.append("INHERIT", "", List.of("archiver"));
      conf.set("ARCHIVER_MODE[src]", "original");
      conf.set("COPYLEFT_LICENSE_INCLUDE", "*");
    }
    for (YoctoLock.Revision revision : revisions) {
      if (revision.variable() != null) {
        // Two overrides, to win over the SRCREV:pn- with which a project may have made it float.
        conf.set(
            revision.variable() + ":pn-" + revision.recipe() + ":forcevariable", revision.commit());
      }
    }
    return conf.text.toString();
  }

  /** Returns the settings that an eSDK needs once installed, and that its build must not see. */
  static String forInstalledSdk(Spec spec, Caches caches, String publicUrl) {
    LocalConf conf = new LocalConf();
    conf.set(
        "SSTATE_MIRRORS",
        "file://.* %s/api/v1/%s;downloadfilename=PATH"
            .formatted(publicUrl, caches.mirrorPath("PATH")));
    return conf.text.toString();
  }

  /**
   * Returns the address of an eSDK's updates. The build must see it, to copy it into devtool's
   * configuration.
   */
  static String forUpdates(Spec spec, @Nullable String publicUrl) {
    LocalConf conf = new LocalConf();
    String channel =
        spec.yocto().extensible() == null ? null : spec.yocto().extensible().updateChannel();
    if (channel != null && publicUrl != null) {
      conf.set("SDK_UPDATE_URL", "%s/api/v1/channels/%s/feed".formatted(publicUrl, channel));
    }
    return conf.text.toString();
  }

  /**
   * Sets what the SDK holds. The scope keeps the packages from reaching every recipe that makes an
   * SDK.
   */
  private void setContent(Spec spec, String scope) {
    Packages packages = spec.requestedPackages();
    Extensible extensible = spec.yocto().extensible();
    if (extensible == null) {
      append("TOOLCHAIN_TARGET_TASK", scope, packages.target());
      append("TOOLCHAIN_HOST_TASK", scope, packages.host());
      append("SDKIMAGE_FEATURES", scope, spec.yocto().features());
    } else {
      set("SDK_EXT_TYPE", extensible.type().toString());
      set("SDK_INCLUDE_TOOLCHAIN", extensible.includeToolchain() ? "1" : "0");
      set("SDK_INCLUDE_PKGDATA", extensible.includePkgdata() ? "1" : "0");
      // An eSDK ignores TOOLCHAIN_TARGET_TASK: its sysroot is what its image needs.
      append("IMAGE_INSTALL", scope, packages.target());
    }
    append("PACKAGE_EXCLUDE", "", packages.exclude());
  }

  private void setUsersVariable(String name, String words, String targetsScope) {
    List<String> overrides = List.of(name.split(":", -1));
    // Without a scope, an image variable would also reach other images, such as an initramfs.
    String scope =
        OF_AN_IMAGE.matcher(name).lookingAt() && !name.contains(":pn-") ? targetsScope : "";
    if (overrides.size() == 1) {
      // The machine's and the distro's files are read later, and would win over a plain assignment.
      set(name + scope + ":forcevariable", words);
    } else {
      set(
          name + scope,
          (overrides.contains("append") ? " " : "")
              + words
              + (overrides.contains("prepend") ? " " : ""));
    }
  }

  private void append(String variable, String scope, List<String> words) {
    if (!words.isEmpty()) {
      set(variable + ":append" + scope, " " + String.join(" ", words));
    }
  }

  /**
   * Writes an assignment. It refuses values that BitBake would interpret, in case the validation of
   * a new field forgets to.
   */
  private void set(String variable, @Nullable String value) {
    if (value != null) {
      if (INTERPRETED.matcher(variable + value).find()) {
        throw new IllegalArgumentException("BitBake would interpret the value of " + variable);
      }
      text.append(variable).append(" = \"").append(value).append("\"\n");
    }
  }
}
