package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.evidence.Provenance;
import io.sdkfactory.catalogue.evidence.SignedFiles;
import io.sdkfactory.core.installer.InstallerReader;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.config.ConfigProvider;

/** Puts made-up SDKs in the catalogue, for tests of what is done with published ones. */
@Singleton
public class Shelf {
  public static final String INSTALLER = "0123456789abcdef";

  @Inject Catalogue catalogue;
  @Inject Blobs store;
  @Inject BlobStore raw;
  @Inject Keys keys;
  @Inject DataFolder data;

  /** A project that no other test has used. */
  public static String newProject() {
    return "p" + UUID.randomUUID();
  }

  public Api api() throws IOException {
    URI root = URI.create(ConfigProvider.getConfig().getValue("test.url", String.class));
    return new Api(root, Files.readString(data.file("admin.token")).strip());
  }

  /** It fails every check that its spec waives. */
  public Sdk make(Spec spec, boolean tested) throws IOException {
    List<SdkFile> files =
        List.of(
            new SdkFile("sdk.sh", FileRole.INSTALLER, blob(INSTALLER), blob("signature")),
            new SdkFile(
                "environment-setup-a",
                FileRole.ENVIRONMENT_SETUP,
                blob("export A=1"),
                blob("other")),
            new SdkFile("sdk.host.manifest", FileRole.HOST_MANIFEST, blob(""), blob("third")));
    Lock lock =
        Specs.of(
                "{distro: poky, lock: {repositories: {poky: {url: 'https://a.org/b', commit: "
                    + "a".repeat(40)
                    + "}}}}")
            .lock();
    TestReport tests =
        tested
            ? new TestReport(
                TestReport.Status.PASSED,
                null,
                null,
                null,
                spec.waivers().stream()
                    .map(
                        check ->
                            new TestReport.Check(check, null, TestReport.Result.FAILED, "no luck"))
                    .toList(),
                List.of())
            : TestReport.untested("made up");
    return new Sdk(
        UUID.randomUUID().toString(),
        UUID.randomUUID().toString(),
        Instant.now().truncatedTo(ChronoUnit.MICROS),
        "yocto",
        spec,
        lock,
        tests,
        1,
        Caches.Tier.PROJECT,
        keys.current().fingerprint(),
        files,
        null);
  }

  public String publish(String spec, boolean tested, SdkPackage... packages) throws IOException {
    Sdk sdk = make(Specs.of(spec), tested);
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of(packages)));
    return sdk.id();
  }

  /**
   * Publishes a small SDK that is really signed, and whose installer runs a script of the test's.
   */
  public Sdk publishInstallable(String spec, String afterUnpacking, SdkPackage... packages)
      throws Exception {
    return publishInstallable(spec, afterUnpacking, new byte[0], packages);
  }

  /** The same, with a file named library in it. */
  public Sdk publishInstallable(
      String spec, String afterUnpacking, byte[] library, SdkPackage... packages) throws Exception {
    Path folder = Files.createTempDirectory(data.folder("shelf"), "sdk");
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.writeString(
        tree.resolve("environment-setup-a"),
        "export SDK_HOME=/usr/local/oe-sdk-hardcoded-buildpath\n");
    Files.writeString(tree.resolve("unique"), UUID.randomUUID().toString());
    Files.write(tree.resolve("library"), library);
    String header =
        Files.readString(Path.of("src/test/resources/scripted/small-installer"))
            .replace("true # the test's own", afterUnpacking);
    Installers.pack(tree, header, folder.resolve("sdk.sh"));
    SigningKey key = keys.current();
    SignedFiles files = new SignedFiles(store, key);
    files.add(FileRole.INSTALLER, folder.resolve("sdk.sh"));
    files.add(FileRole.ENVIRONMENT_SETUP, tree.resolve("environment-setup-a"));
    ScriptInventory inventory =
        new InstallerReader(8 << 20, () -> false)
            .read(Files.newInputStream(folder.resolve("sdk.sh")))
            .inventory();
    files.add(
        FileRole.SCRIPT_INVENTORY,
        ScriptInventory.FILE_NAME,
        Statements.write(ScriptInventory.STATEMENT, inventory));
    files.addChecksums();
    files.addProvenance(Provenance.FILE_NAME, "{}".getBytes(UTF_8));
    Sdk plain = make(Specs.of(spec), true);
    Sdk sdk =
        plain.with().engine("debian").keyFingerprint(key.fingerprint()).files(files.all()).build();
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of(packages)));
    return sdk;
  }

  /** Overwrites a stored file with zeros, as a bad disk might. */
  public void damage(Blob blob) throws IOException {
    raw.put(blob, Files.write(data.newDraft(), new byte[(int) blob.size()]));
  }

  private Blob blob(String content) throws IOException {
    return store.put(new ByteArrayInputStream(content.getBytes(UTF_8)));
  }
}
