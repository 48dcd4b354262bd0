package io.sdkfactory.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.SdkPackage;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.TestReport;
import io.sdkfactory.installer.InstallerContents;
import io.sdkfactory.installer.InstallerReader;
import io.sdkfactory.installer.Manifest;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.signing.SigningKey;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Side;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobStore;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Stores and signs what a build made. Only the files named here are ever published. */
@Singleton
final class SdkSigner {
  private final BlobStore store;
  private final Keys keys;
  private final InstallerReader reader;

  SdkSigner(BlobStore store, Keys keys, Settings settings) {
    this.store = store;
    this.keys = keys;
    this.reader = new InstallerReader(settings.builds().maxUnpackedSize().asLongValue());
  }

  Ending.Built sign(Assignment work, Lock lock, BuiltSdk built, TestReport tests)
      throws IOException {
    InstallerContents contents = reader.read(Files.newInputStream(built.installer()));
    List<SdkPackage> packages = new ArrayList<>(packages(Side.HOST, built.hostManifest()));
    packages.addAll(packages(Side.TARGET, built.targetManifest()));

    SigningKey key = keys.current();
    List<SdkFile> files = new ArrayList<>();
    files.add(add(key, FileRole.INSTALLER, built.installer()));
    for (Map.Entry<String, byte[]> script : contents.environmentScripts().entrySet()) {
      files.add(
          add(
              key,
              FileRole.ENVIRONMENT_SETUP,
              script.getKey(),
              new ByteArrayInputStream(script.getValue())));
    }
    files.add(add(key, FileRole.HOST_MANIFEST, built.hostManifest()));
    files.add(add(key, FileRole.TARGET_MANIFEST, built.targetManifest()));
    for (BuiltSdk.CompanionFile companion : built.companions()) {
      files.add(add(key, roleOf(companion), companion.file()));
    }
    files.add(add(key, FileRole.CHECKSUMS, "SHA256SUMS", checksums(files)));
    requireDistinctNames(files);

    Sdk sdk =
        new Sdk(
            UUID.randomUUID().toString(),
            work.id(),
            BuildRow.now(),
            work.template().engine(),
            work.spec(),
            lock,
            tests,
            contents.unpackedSize(),
            key.fingerprint(),
            files);
    return new Ending.Built(sdk, packages);
  }

  private SdkFile add(SigningKey key, FileRole role, Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      return add(key, role, file.getFileName().toString(), content);
    }
  }

  /** Signs the stored copy, which is the one that will be served. */
  private SdkFile add(SigningKey key, FileRole role, String name, InputStream content)
      throws IOException {
    Blob blob = store.put(content);
    try (InputStream stored = store.open(blob)) {
      return new SdkFile(name, role, blob, store.put(new ByteArrayInputStream(key.sign(stored))));
    }
  }

  private static FileRole roleOf(BuiltSdk.CompanionFile part) {
    return switch (part.companion()) {
      case IMAGE -> FileRole.IMAGE;
      case LICENSES ->
          part.file().toString().endsWith(".manifest")
              ? FileRole.LICENSE_MANIFEST
              : FileRole.LICENSE_TEXTS;
      case SOURCES -> FileRole.SOURCES;
    };
  }

  private static InputStream checksums(List<SdkFile> files) {
    String lines =
        files.stream()
            .map(file -> file.content().digest() + "  " + file.name() + "\n")
            .collect(joining());
    return new ByteArrayInputStream(lines.getBytes(UTF_8));
  }

  private static List<SdkPackage> packages(Side side, Path manifest) throws IOException {
    return Manifest.read(manifest).entries().stream()
        .map(entry -> new SdkPackage(side, entry.name(), entry.architecture(), entry.version()))
        .toList();
  }

  private static void requireDistinctNames(List<SdkFile> files) {
    Set<String> names = new HashSet<>();
    for (SdkFile file : files) {
      if (!names.add(file.name()) || !names.add(file.signatureName())) {
        throw BuildFailure.badOutput("two files are named " + file.name());
      }
    }
  }
}
