package io.sdkfactory.engine.debian;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.Compression;
import io.sdkfactory.core.installer.InstallerWriter;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Maker;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.WantedFile;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.DebianSpec;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Drives the scripts in {@code containers/debian}, and packs the folder that they lay out. */
@Singleton
record DebianEngine(Steps steps, Settings settings) implements Engine {

  /** What {@code request.py} reads. */
  record Request(
      String distro,
      String suite,
      String gcc,
      String machine,
      String host,
      List<String> packages,
      List<String> hostPackages,
      Map<String, List<String>> generators,
      List<Source> repositories,
      List<DebianLock.Deb> pins,
      List<DebianLock.Deb> inherited,
      List<DebianLock.Deb> preferred,
      List<Version> versions,
      List<Installed> device,
      String snapshots,
      String debugMirror,
      List<Companion> companions) {}

  record Version(Side side, String name, String version) {}

  record Source(String url, String suite, List<String> components, String keyring) {}

  @Override
  public String name() {
    return "debian";
  }

  @Override
  public void check(Template template) {
    DebianTemplate.of(template);
  }

  @Override
  public List<FieldError> check(Spec spec, Template template) {
    return DebianRules.check(spec, template);
  }

  @Override
  public Offer survey(Assignment work) {
    DebianTemplate debian = DebianTemplate.of(work.template());
    return new Offer(
        List.of(),
        debian.machines(),
        List.of(work.template().distro()),
        List.copyOf(debian.images().keySet()));
  }

  @Override
  public Optional<Maker> quickWay(Assignment work) {
    return Optional.of(this);
  }

  @Override
  public Providers providers(Assignment work, WantedFile file) throws IOException {
    writeRequest(work);
    return file.lookUp(work.workspace(), () -> run(work, Network.OWN, List.of("provides")));
  }

  @Override
  public Optional<Path> debugPackages(Assignment work, List<String> had) throws IOException {
    writeRequest(work);
    work.workspace().writeInput("lock.json", CanonicalJson.write(work.pins()));
    work.workspace().writeInput("had.json", CanonicalJson.write(had));
    run(work, Network.OWN, List.of("debug-packages"));
    return work.workspace().collectDebugPackages();
  }

  @Override
  public Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published)
      throws IOException {
    Lock tools = writeRequest(work);
    run(work, Network.OWN, List.of("resolve"));
    return tools.withDebian(work.workspace().readLock("packages.json").debian());
  }

  /**
   * Gives the jobs their scripts and inputs, and returns the part of the lock that those settle.
   */
  private Lock writeRequest(Assignment work) throws IOException {
    Spec spec = work.spec();
    Workspace workspace = work.workspace();
    DebianTemplate debian = DebianTemplate.of(work.template());
    Digest scripts = steps.installScripts(workspace, "debian");
    List<Source> sources = new ArrayList<>();
    List<Path> keys = new ArrayList<>();
    for (DebianTemplate.AptRepository repository : debian.repositories()) {
      // apt tells an armoured key from a binary one by the file's ending.
      String keyring =
          "keys/" + sources.size() + (repository.key().endsWith(".asc") ? ".asc" : ".gpg");
      keys.add(workspace.installInput(work.template().bundled(repository.key()), keyring));
      sources.add(
          new Source(
              repository.url(), repository.suite(), repository.components(), "/job/" + keyring));
    }
    for (DebianSpec.AptRepository repository : spec.debian().repositories()) {
      String keyring = "key-" + sources.size() + ".asc";
      workspace.writeInput(keyring, repository.key());
      sources.add(
          new Source(
              repository.url(), repository.suite(), repository.components(), "/job/" + keyring));
    }
    workspace.writeInput(
        "request.json",
        CanonicalJson.write(
            new Request(
                requireNonNull(spec.distro()),
                debian.suite(),
                debian.gcc(),
                requireNonNull(spec.machine()),
                spec.host(),
                debian.packagesFor(spec),
                spec.requestedPackages().names().host(),
                debian.generators(),
                sources,
                spec.pins().debian().packages(),
                work.base() == null ? List.of() : work.base().lock().debian().packages(),
                work.pins().debian().packages(),
                Stream.concat(
                        versionsIn(Side.HOST, spec.requestedPackages().host()),
                        versionsIn(Side.TARGET, spec.requestedPackages().target()))
                    .toList(),
                work.device(),
                folderOf(settings.debianSnapshots()),
                folderOf(settings.debianDebugMirror()),
                spec.companions())));

    return Lock.EMPTY
        .with()
        .builderImage(work.builderImage())
        .template(work.template().digestWith(keys))
        .scripts(scripts)
        .build();
  }

  private static String folderOf(Optional<URI> url) {
    return url.map(found -> StringUtils.stripEnd(found.toString(), "/")).orElse("");
  }

  private static Stream<Version> versionsIn(Side side, List<String> packages) {
    return packages.stream()
        .map(one -> one.split("=", 2))
        .filter(parts -> parts.length == 2)
        .map(parts -> new Version(side, parts[0], parts[1]));
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    work.workspace().writeInput("lock.json", CanonicalJson.write(lock));
    if (work.workspace().findReport("fetched.json", new TypeReference<Boolean>() {}).isEmpty()) {
      run(work, Network.OWN, List.of("fetch"));
    }
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    Spec spec = work.spec();
    Workspace workspace = work.workspace();
    String name =
        Stream.of(spec.distro(), spec.host(), spec.image(), spec.machine(), "toolchain")
            .filter(Objects::nonNull)
            .collect(joining("-"));
    run(work, Network.NONE, List.of(Steps.BUILD_SCRIPT, name));

    String header =
        Files.readString(workspace.inputs().resolve("scripts/files/installer-header.sh"))
            .replace("@TITLE@", "%s SDK for %s".formatted(spec.distro(), spec.machine()))
            .replace("@HOST@", spec.host())
            .replace("@PAYLOAD_SHA256@", "0".repeat(64))
            .replace("@DEFAULT_FOLDER@", "/opt/%s/%s".formatted(spec.distro(), spec.machine()));
    Path installer = workspace.product().resolve(name + ".sh");
    InstallerWriter.write(
        workspace.work().folder("out/tree"), header, installer, work::throwIfStopped);
    BuiltSdk built = BuiltSdk.collect(work, installer);
    return built.withPacking(
        requireNonNullElse(built.packing(), new BuiltSdk.Packing(Compression.FASTEST, false)));
  }

  private void run(Assignment work, Network network, List<String> script) throws IOException {
    List<Mount> caches = new ArrayList<>(work.workspace().cache("debs"));
    caches.addAll(work.uncheckedCaches("decoded"));
    // Only jobs that run apt see its lists, as apt checks them only when it downloads them.
    if (network == Network.OWN) {
      caches.addAll(work.uncheckedCaches("apt"));
    } else {
      // The build step runs packages' scripts, which must not put anything into the cache.
      caches.replaceAll(cache -> Mount.readOnly(cache.source(), cache.target()));
    }
    steps.run(work, network, script, caches, new AptConsole(work));
  }
}
