package io.sdkfactory.engine.yocto;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.SstateSources;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.Extensible;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fills in {@code sandbox.conf.template}: the BitBake settings that are the service's own. */
final class SandboxConf {
  private final Limits limits;
  private final boolean keepWork;
  private final String sourceMirrors;
  private final SstateSources operators;
  private final boolean allowsProjectSstate;

  SandboxConf(Settings settings, Limits limits) {
    this.limits = limits;
    keepWork = settings.builds().keepWork();
    // Mirrors must be HTTP. BitBake would link to a folder's files, which later steps lack.
    sourceMirrors =
        settings.sourceMirrors().orElse(List.of()).stream()
            .map(url -> PublicUrl.plainHttpUrl("SDK_FACTORY_SOURCE_MIRRORS", url))
            .flatMap(
                url ->
                    Stream.of("https?", "ftp", "git", "gitsm", "svn", "crate", "npm")
                        .map(scheme -> scheme + "://.*/.* " + url + "/ "))
            .collect(joining());
    operators = SstateSources.of(settings);
    allowsProjectSstate = settings.allowProjectSstate();
  }

  /** Returns what the fetch step of this workspace could draw on. */
  SstateSources sstateSourcesOf(Assignment work) throws IOException {
    return work.isolation().fromScratch()
        ? SstateSources.NONE
        : operators.andReportedIn(work.workspace());
  }

  String of(Assignment work, Target target, Network network) throws IOException {
    Path scripts = work.workspace().inputs().resolve("scripts");
    // An eSDK is mostly sstate, which is compressed already.
    String packed = work.spec().kind() == Kind.EXTENSIBLE ? "" : target.recipe();
    StringBuilder conf =
        new StringBuilder(
            fill(Files.readString(scripts.resolve("sandbox.conf.template")), network, packed));
    // A build that an earlier release began has that release's scripts, and its settings already.
    if (looksUpUnlockedTasks(work.spec()) && Files.exists(scripts.resolve("extensible.conf"))) {
      conf.append(Files.readString(scripts.resolve("extensible.conf")));
    }
    if (work.isolation().fromScratch()) {
      conf.append(Files.readString(scripts.resolve("from-scratch.conf")));
    }
    if (work.spec().companions().contains(Companion.PACKAGE_FEED)) {
      // An eSDK's own task would bring every recipe's sysroot into that of package-index.
      String task = work.spec().yocto().extensible() == null ? target.task() : "rootfs";
      conf.append(
          Files.readString(scripts.resolve("package-feed.conf.template"))
              .replace("@TASK@", target.recipe() + ":do_" + task)
              .replace("@PACKAGES@", String.join(" ", work.spec().requestedPackages().feed())));
    }
    return conf.toString();
  }

  /** A full eSDK carries the sstate of its tasks, and its locked signatures give their names. */
  static boolean looksUpUnlockedTasks(Spec spec) {
    Extensible options = spec.yocto().extensible();
    return options != null
        && (options.type() == Extensible.Type.MINIMAL || options.includePkgdata());
  }

  String fill(String template, Network network, String packedRecipe) {
    return template
        .replace("@PACKED_RECIPE@", packedRecipe)
        .replace("@THREADS@", Integer.toString(limits.threads()))
        .replace("@MEMORY_MB@", Long.toString(limits.memoryMebibytes()))
        .replace("@KEEP_WORK@", keepWork ? "1" : "0")
        .replace("@NO_NETWORK@", network == Network.NONE ? "1" : "0")
        .replace("@SOURCE_MIRRORS@", sourceMirrors)
        .replace("@TRUSTS_PROJECT@", allowsProjectSstate ? "True" : "False")
        .replace("@HASH_SERVERS@", String.join(" ", operators.hashServers()))
        .replace(
            "@SSTATE_MIRRORS@",
            operators.mirrors().stream()
                .map(url -> "file://.* " + url + "/PATH;downloadfilename=PATH ")
                .collect(joining()));
  }
}
