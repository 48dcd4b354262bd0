package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.SdkPackage;
import io.sdkfactory.engine.TestReport;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobStore;
import io.sdkfactory.store.DataFolder;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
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
  @Inject BlobStore store;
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
        Specs.of("{distro: poky, lock: {repositories: {poky: {commit: " + "a".repeat(40) + "}}}}")
            .lock();
    TestReport tests =
        tested
            ? new TestReport(TestReport.Status.PASSED, null, null, null, List.of())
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
        keys.current().fingerprint(),
        files);
  }

  public String publish(String spec, boolean tested, SdkPackage... packages) throws IOException {
    Sdk sdk = make(Specs.of(spec), tested);
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of(packages)));
    return sdk.id();
  }

  private Blob blob(String content) throws IOException {
    return store.put(new ByteArrayInputStream(content.getBytes(UTF_8)));
  }
}
