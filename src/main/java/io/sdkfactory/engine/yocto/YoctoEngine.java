package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.spec.FieldError;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import io.sdkfactory.store.Digest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Drives the scripts in {@code containers/yocto}. It knows no particular layer. */
@Singleton
final class YoctoEngine implements Engine {
  private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

  private final Steps steps;
  private final GitMirrors mirrors;
  private final PublicUrl publicUrl;

  YoctoEngine(Steps steps, GitMirrors mirrors, PublicUrl publicUrl) {
    this.steps = steps;
    this.mirrors = mirrors;
    this.publicUrl = publicUrl;
  }

  @Override
  public String name() {
    return "yocto";
  }

  @Override
  public void check(Template template) {
    if (!template.definition().path("kas").isObject()) {
      throw new IllegalArgumentException("it needs a 'kas' section");
    }
    KasFile.bundledLayers(template).forEach(template::bundled);
  }

  @Override
  public List<FieldError> check(Spec spec, Template template) {
    return YoctoRules.check(spec, template);
  }

  @Override
  public Lock resolve(Assignment work) throws IOException {
    Workspace workspace = work.workspace();
    Digest scripts = steps.installScripts(work, "yocto");
    Digest template = installLayers(work);
    workspace.writeInput("kas.yml", KasFile.of(work.spec(), work.template()));
    String builtInUrl = work.spec().kind() == Kind.EXTENSIBLE ? publicUrl.orLocal() : null;
    if (builtInUrl != null) {
      workspace.writeInput("sdk-extra.conf", LocalConf.forInstalledSdk(work.spec(), builtInUrl));
    }

    steps.run(
        work,
        Network.OWN,
        List.of("resolve"),
        mirrors.mounts(workspace),
        new KasConsole(work.spec()));

    return new Lock(
        Lock.VERSION,
        work.builderImage(),
        template,
        scripts,
        builtInUrl,
        repositories(workspace),
        null);
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    bitbake(work, "fetch", Network.OWN, mirrors.mounts(work.workspace()));
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    bitbake(work, "build", Network.NONE, List.of());
    return BuiltSdk.collect(
        work.workspace(), work.workspace().collect("*.{sh,tar.xz,tar.zst,zip}"));
  }

  private void bitbake(Assignment work, String script, Network network, List<Mount> extraMounts)
      throws IOException {
    Workspace workspace = work.workspace();
    workspace.writeInput(
        "sandbox.conf",
        Files.readString(workspace.inputs().resolve("scripts/sandbox.conf.template"))
            .replace("@THREADS@", Integer.toString(steps.limits().threads()))
            .replace("@MEMORY_MB@", Long.toString(steps.limits().memoryMebibytes()))
            .replace("@NO_NETWORK@", network == Network.NONE ? "1" : "0"));
    List<Mount> mounts = new ArrayList<>(extraMounts);
    mounts.add(workspace.cache("downloads"));
    mounts.add(workspace.cache("sstate"));
    Target target = Target.of(work.spec());
    steps.run(
        work,
        network,
        List.of(script, target.recipe(), target.task()),
        mounts,
        new BitBakeConsole(work.spec(), work.progress()));
  }

  private static Digest installLayers(Assignment work) throws IOException {
    List<Path> copies = new ArrayList<>();
    for (String layer : KasFile.bundledLayers(work.template())) {
      copies.add(work.workspace().installInput(work.template().bundled(layer), "layers/" + layer));
    }
    return work.template().digestWith(copies);
  }

  private static Map<String, Lock.Repository> repositories(Workspace workspace) throws IOException {
    Map<String, Lock.Repository> found =
        workspace.readReport("repositories.json", new TypeReference<>() {});
    found.forEach(
        (name, pin) -> {
          if (pin.commit() == null || !COMMIT.matcher(pin.commit()).matches()) {
            throw BuildFailure.badOutput("the repository " + name + " has no commit");
          }
        });
    return found;
  }
}
