package io.sdkfactory.catalogue.artifact.packagefeed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.installer.ArchiveFiles;
import io.sdkfactory.core.verify.Armour;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Stores the repository that a build made, a file at a time, and signs its indexes. */
@Singleton
@RequiredArgsConstructor
public final class PackageFeeds implements SignedArtifact {
  /** The name of the summary that is served at the feed's own address. */
  public static final String CONTENTS = nameOf("");

  // These are the only paths taken from a build, so it can supply no signature and no InRelease.
  private static final Pattern ALLOWED =
      Pattern.compile(
          "\\w[\\w.+-]{0,99}/(\\w[\\w.+~^%:@=-]{0,250}\\.(deb|ipk|rpm)|Release|Packages(\\.gz)?|repodata/\\w[\\w.-]{0,150}(?<!\\.asc))");
  private static final int MOST_FILES = 100_000;
  private static final int MOST_INDEX_BYTES = 64 << 20;

  private final Blobs store;
  private final Keys keys;
  private final Artifacts artifacts;
  private final Settings settings;

  /** A feed's summary. Each folder is a repository of its own, for one package architecture. */
  @Schema(name = "PackageFeed")
  public record Contents(String format, List<String> folders, int packages) {}

  /** Returns the name under which a path in the feed is attached to its SDK. */
  public static String nameOf(String path) {
    return "package-feed/" + path;
  }

  /** Stores and signs a feed's archive, and returns every file to attach to the SDK. */
  public Map<String, Blob> keep(Path archive, SigningKey key, Runnable checkpoint)
      throws IOException {
    Map<String, Blob> files = new HashMap<>();
    try (InputStream content = Files.newInputStream(archive)) {
      ArchiveFiles.forEach(
          content,
          settings.builds().maxUnpackedSize().asLongValue(),
          checkpoint,
          (path, file) -> {
            if (!ALLOWED.matcher(path).matches()
                || files.containsKey(nameOf(path))
                || files.size() == MOST_FILES) {
              throw BuildFailure.badOutput(
                  "the package feed has too many files, one twice, or one that no feed holds");
            }
            files.put(nameOf(path), store.put(file));
          });
    }
    Contents contents = contentsOf(files.keySet().stream().toList());
    files.put(CONTENTS, store.put(CanonicalJson.write(contents).getBytes(UTF_8)));
    files.putAll(signatures(contents, name -> Optional.ofNullable(files.get(name)), key));
    return files;
  }

  @Override
  public ArtifactKind kind() {
    return ArtifactKind.PACKAGE_FEED;
  }

  @Override
  public Map<String, Blob> signAgain(Sdk sdk, SigningKey key) throws IOException {
    String sdkId = sdk.id();
    Optional<Blob> listed = artifacts.file(ArtifactKind.PACKAGE_FEED, sdkId, CONTENTS);
    if (listed.isEmpty()) {
      return Map.of();
    }
    Contents contents =
        CanonicalJson.read(new String(store.readWhole(listed.get()), UTF_8), Contents.class);
    return signatures(
        contents, name -> artifacts.file(ArtifactKind.PACKAGE_FEED, sdkId, name), key);
  }

  /**
   * Returns an apt index or its signature as a channel serves it, and nothing for another path. apt
   * ignores an index that is older than the one that it has, so the date is that of the move.
   */
  public Optional<byte[]> datedForApt(String sdkId, String path, Instant movedAt)
      throws IOException {
    IndexFormat apt = IndexFormat.DEB;
    String folder = StringUtils.substringBefore(path, "/") + "/";
    boolean isSignature = path.equals(folder + apt.signature);
    if (!(isSignature || path.equals(folder + apt.index))
        || artifacts
            .file(ArtifactKind.PACKAGE_FEED, sdkId, nameOf(folder + apt.signature))
            .isEmpty()) {
      return Optional.empty();
    }
    Blob stored =
        artifacts.file(ArtifactKind.PACKAGE_FEED, sdkId, nameOf(folder + apt.index)).orElseThrow();
    String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(movedAt.atOffset(ZoneOffset.UTC));
    byte[] index =
        new String(store.readWhole(stored), ISO_8859_1)
            .replaceAll("(?m)^Date:.*\n", "")
            .replaceFirst("\n", "\nDate: " + date + "\n")
            .getBytes(ISO_8859_1);
    return Optional.of(isSignature ? keys.current().sign(new ByteArrayInputStream(index)) : index);
  }

  private static Contents contentsOf(List<String> names) {
    List<String> packages =
        names.stream().filter(name -> IndexFormat.ofPackage(name).isPresent()).toList();
    List<IndexFormat> formats =
        packages.stream().flatMap(name -> IndexFormat.ofPackage(name).stream()).distinct().toList();
    if (formats.size() != 1) {
      throw BuildFailure.badOutput("the package feed has no packages, or some of two formats");
    }
    SortedSet<String> folders = new TreeSet<>();
    packages.forEach(name -> folders.add(name.split("/", -1)[1]));
    return new Contents(formats.get(0).word(), List.copyOf(folders), packages.size());
  }

  private Map<String, Blob> signatures(
      Contents contents, Function<String, Optional<Blob>> files, SigningKey key)
      throws IOException {
    IndexFormat format = IndexFormat.ofPackage("." + contents.format()).orElseThrow();
    Map<String, Blob> signatures = new HashMap<>();
    for (String folder : contents.folders()) {
      String path = folder + "/" + format.index;
      Optional<Blob> stored = files.apply(nameOf(path)).filter(it -> it.size() <= MOST_INDEX_BYTES);
      byte[] index = stored.isPresent() ? store.readWhole(stored.get()) : new byte[0];
      if (!format.looksLikeIndex(index)) {
        throw BuildFailure.badOutput("the package feed's " + path + " is missing, or no index");
      }
      byte[] signature = key.sign(new ByteArrayInputStream(index));
      signatures.put(nameOf(folder + "/" + format.signature), store.put(signature));
      if (format == IndexFormat.IPK) {
        // opkg asks for this form unless it is told otherwise.
        signatures.put(nameOf(path + ".sig"), store.put(Armour.remove(signature)));
      }
    }
    return signatures;
  }
}
