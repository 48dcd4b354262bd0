package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.host.Noexec;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.FileListing;
import io.sdkfactory.core.installer.InstalledFiles;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Verifier;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;

/** Takes an SDK from its record to a whole installation. Nothing of it is used unchecked. */
public record Installer(Service service, Trust trust, Cache cache, Shell shell, Terminal terminal) {
  private static final int LOG_LINES_SHOWN = 15;

  /**
   * An SDK's record, from the cache if its installer or its chunks were fetched. Then no service is
   * needed.
   */
  public RemoteSdk record(String id, Digest installer) throws IOException, Rejection {
    Optional<RemoteSdk> kept = keptRecord(installer);
    if (kept.isPresent()
        && (cache.has(installer, Cache.Part.INSTALLER)
            || cache.has(installer, Cache.Part.INDEX_SIGNATURE))) {
      return kept.get();
    }
    return RemoteSdk.fetch(service, id).requireInstaller(installer);
  }

  /** Returns the record that the cache has of an installer. */
  public Optional<RemoteSdk> keptRecord(Digest installer) throws IOException, Rejection {
    Path kept = cache.file(installer, Cache.Part.RECORD);
    return Files.exists(kept)
        ? Optional.of(
            new RemoteSdk(Json.MAPPER.readTree(kept.toFile())).requireInstaller(installer))
        : Optional.empty();
  }

  /**
   * Does nothing if the folder holds that SDK already.
   *
   * @param replace whether another SDK in the folder may be deleted
   */
  public void install(RemoteSdk sdk, Installation target, boolean replace)
      throws IOException, Rejection {
    Digest digest = sdk.installer().sha256();
    try (Closeable unused =
        cache.lock(
            target.folder().toString(),
            () -> terminal.note("Waiting for another process that is installing there."))) {
      // The caller looked without the lock, and another process may have installed it since.
      if (target.holdsIntact(digest)) {
        return;
      }
      boolean ours = target.folder().equals(cache.folderOf(digest));
      boolean mayClear = replace || target.wasMadeBy(digest);
      if (!ours
          && !target.isEmpty()
          && !target.isUnfinished()
          && !(mayClear && !target.scripts().isEmpty())) {
        throw Failure.usage(
            target.scripts().isEmpty()
                ? target.folder() + " is not empty, and holds no SDK. Choose another folder."
                : target.folder()
                    + " holds another SDK. Add --replace to delete that. Files that you have added or changed are kept.");
      }
      new InstallingHost(shell).requireFitFor(sdk, target.folder());
      if (sdk.essentials().engine().equals("debian")) {
        // Its installer makes folders that all can read, whatever the user's umask is.
        shell.outputOf(
            List.of("sh", "-c", "umask 022 && mkdir -p \"$0\"", target.folder().toString()));
      }
      // Now, so that a missing key is asked for once and is not blamed on the chunks.
      trust.pins();
      Noexec.keepZstdWorking(cache.root());
      if (!mayUseChunks(digest) || !installFromChunks(sdk, target)) {
        run(verifiedInstaller(sdk), () -> Shell.Feed.NOTHING, digest, target);
      }
      sdk.warnings().forEach(warning -> terminal.note("Warning: " + warning));
    }
  }

  /** Lists what the installer holds, without running it. It is downloaded and verified first. */
  public FileListing filesOf(RemoteSdk sdk) throws IOException, Rejection {
    try (InputStream installer = Files.newInputStream(verifiedInstaller(sdk))) {
      return FileListing.of(installer, Long.MAX_VALUE, () -> {});
    }
  }

  /** Lists the SDK's files that a folder lacks or has changed. They are fetched if need be. */
  public List<String> differingIn(Path folder, RemoteSdk sdk) throws IOException, Rejection {
    Optional<ChunkedInstaller> started =
        mayUseChunks(sdk.installer().sha256()) ? startChunks(sdk) : Optional.empty();
    if (started.isPresent()) {
      try (ChunkedInstaller chunked = started.get()) {
        return InstalledFiles.differingFrom(chunked.open(), folder);
      } catch (ChunkedInstaller.Unusable e) {
        giveUpChunks(e);
      }
    }
    try (InputStream installer = Files.newInputStream(verifiedInstaller(sdk))) {
      return InstalledFiles.differingFrom(installer, folder);
    }
  }

  private boolean mayUseChunks(Digest installer) throws IOException {
    return !"false".equals(shell.environment().get("SDK_FACTORY_DELTAS"))
        && !cache.has(installer, Cache.Part.INSTALLER);
  }

  /** An installer that fails would also fail if it were fetched whole, so its failure is final. */
  private boolean installFromChunks(RemoteSdk sdk, Installation target) throws IOException {
    Optional<ChunkedInstaller> started = startChunks(sdk);
    if (started.isEmpty()) {
      return false;
    }
    // Named by the folder, which is locked, so that a killed client's file is written over.
    Path script = cache.file("assembled", Digest.of(target.folder().toString()), ".sh");
    try (ChunkedInstaller chunked = started.get()) {
      // What is in the folder is not deleted for a replacement that may turn out to be damaged.
      if (!target.isEmpty()) {
        chunked.check();
      }
      Shell.Feed whole = chunked.writeScript(script);
      keepRecord(sdk);
      ChunkIndex.Shared shared = chunked.index().shared();
      // Only within the cache, where nobody expects to edit an SDK's files.
      boolean mayShare = target.folder().equals(cache.folderOf(sdk.installer().sha256()));
      IOSupplier<Shell.Feed> archive =
          () ->
              shared != null
                      && mayShare
                      && SharedSysroot.link(
                          new Installation(cache, cache.folderOf(shared.installer())),
                          shared,
                          target.folder())
                  ? chunked.without(shared).writeScript(script)
                  : whole;
      run(script, archive, sdk.installer().sha256(), target);
    } catch (ChunkedInstaller.Unusable e) {
      giveUpChunks(e);
      return false;
    } finally {
      Files.deleteIfExists(script);
    }
    terminal.note("Good signature on the index, and every chunk is as it says.");
    return true;
  }

  /** Returns nothing on any fault of the chunks, as the signed installer can still be fetched. */
  private Optional<ChunkedInstaller> startChunks(RemoteSdk sdk) {
    try {
      return new DeltaDownload(service, trust, cache, terminal).start(sdk);
    } catch (IOException | UncheckedIOException | Rejection | Failure | LinkageError e) {
      // The last is zstd's library, where no folder allows it to be loaded.
      giveUpChunks(e);
      return Optional.empty();
    }
  }

  private void giveUpChunks(Throwable cause) {
    terminal.note(
        "Taking the whole installer, as its chunks cannot be used. " + cause.getMessage());
    trust.goOnline();
  }

  private Path verifiedInstaller(RemoteSdk sdk) throws IOException, Rejection {
    RemoteSdk.File file = sdk.installer();
    Path installer = cache.file(file.sha256(), Cache.Part.INSTALLER);
    Path signature = cache.file(file.sha256(), Cache.Part.INSTALLER_SIGNATURE);
    try (Closeable unused =
        cache.lock(
            file.sha256().hex(), () -> terminal.note("Waiting for another process's download."))) {
      if (cache.has(file.sha256(), Cache.Part.RECORD)
          && Files.exists(installer)
          && isVerifiedOffline(installer, signature, file)) {
        return installer;
      }
      // Before the download, so that an unpinned or revoked key costs no time.
      Cache.writeWhole(signature, service.bytes(sdk.pathOf(file.signatureName())));
      new Inventories(service, trust, cache).keepIfAny(sdk);
      terminal.note("Downloading %s (%d MiB).".formatted(file.name(), file.size() >> 20));
      new Downloader(service, terminal).download(sdk.pathOf(file.name()), file, installer);
      verify(installer, signature, file);
      keepRecord(sdk);
      return installer;
    }
  }

  private void keepRecord(RemoteSdk sdk) throws IOException {
    Cache.writeWhole(
        cache.file(sdk.installer().sha256(), Cache.Part.RECORD),
        Json.MAPPER.writeValueAsBytes(sdk.json()));
  }

  /** A cached copy that fails may be damaged or signed anew, so the service is then asked. */
  private boolean isVerifiedOffline(Path installer, Path signature, RemoteSdk.File file)
      throws IOException {
    try {
      trust.stayOffline();
      verify(installer, signature, file);
      return true;
    } catch (Rejection | NoSuchFileException e) {
      terminal.note(
          "The cached copy is not accepted, so the service is asked again. " + e.getMessage());
      trust.goOnline();
      return false;
    }
  }

  private void verify(Path installer, Path signature, RemoteSdk.File file)
      throws IOException, Rejection {
    Verifier.Signed signed = trust.verify(installer, Files.readAllBytes(signature));
    if (!signed.sha256().equals(file.sha256())) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          installer + " does not have the digest " + file.sha256() + ".");
    }
    terminal.note("Good signature from " + signed.key() + ".");
  }

  /** The archive is asked for once the folder is empty, and marked as unfinished. */
  private void run(
      Path installer, IOSupplier<Shell.Feed> archive, Digest digest, Installation target)
      throws IOException {
    terminal.note("Installing into " + target.folder() + ".");
    Path log = cache.file("logs", Digest.of(target.folder().toString()), ".log");
    boolean isRepair = target.wasMadeBy(digest);
    ShippedFiles earlier = target.isEmpty() || target.isUnfinished() ? null : target.shipped();
    Optional<Path> kept = earlier == null ? Optional.empty() : earlier.moveOthersAside();
    kept.ifPresent(
        folder -> terminal.note("Moved what the SDK did not ship, as it is, to " + folder + "."));
    target.clear();
    target.begin();
    int status =
        shell.install(installer, archive.get(), target.folder(), log, () -> abandon(target));
    if (status != 0 || target.scripts().isEmpty()) {
      abandon(target);
      List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
      List<String> last = lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size());
      throw new Failure(
          Exit.FAILED,
          "install-failed",
          "The installer ended with status %d, and what it left has been removed. The end of %s:\n%s"
              .formatted(status, log, String.join("\n", last)));
    }
    target.finish(digest);
    // What was made with another SDK may not fit this one.
    if (isRepair && earlier != null && kept.isPresent()) {
      earlier.putBack(kept.get(), target.folder());
      terminal.note("The files that you had added are back in their places.");
    }
  }

  private void abandon(Installation target) {
    try {
      target.clear();
    } catch (IOException e) {
      terminal.note("Cannot empty " + target.folder() + ", which stays marked as unfinished: " + e);
    }
  }
}
