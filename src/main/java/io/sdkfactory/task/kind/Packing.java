package io.sdkfactory.task.kind;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.pieces.StoredPieces;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.InstallerPacker;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Compresses the plain installer that an engine left, drawing on the pieces of similar SDKs. */
@Singleton
record Packing(StoredPieces stored, Settings settings) {
  BuiltSdk pack(Assignment work, Lock lock, BuiltSdk built) throws IOException {
    BuiltSdk.Packing how = built.packing();
    if (how == null) {
      return built;
    }
    Path installer = built.installer();
    long limit = settings.builds().maxUnpackedSize().asLongValue();
    if (Files.size(installer) > limit) {
      throw BuildFailure.badOutput("its files are larger than the limit of " + limit + " bytes");
    }
    work.log().accept("Packing " + installer.getFileName());
    List<String> similar =
        work.isolation().fromScratch() ? List.of() : stored.neighboursOf(work.spec(), lock);
    Path scratch = Files.createTempDirectory(work.workspace().scratch(), "pieces");
    PlainCopy copy =
        new PlainCopy(
            Files.createLink(scratch.resolve("plain"), installer), ConcurrentHashMap.newKeySet());
    InstallerPacker packer =
        new InstallerPacker(
            stored.stockOf(similar, how.compression(), copy.fromStock()::add),
            limit,
            scratch,
            work::throwIfStopped);
    List<Path> sboms =
        built.sboms().stream().filter(file -> file.toString().endsWith(".json")).toList();
    Digest plain = sboms.isEmpty() ? Digest.of("") : Digest.ofFile(installer);
    Pieces pieces =
        how.addsToBase()
            ? packer.extend(piecesOf(lock.base()), installer)
            : packer.pack(installer, how.compression());
    for (Path sbom : sboms) {
      replace(sbom, plain, pieces.contents().inventory().installer());
    }
    return built.withPacking(null).withPieces(pieces).withPlain(copy);
  }

  boolean canExtend(Sdk base) throws IOException {
    return stored.of(base.id()).isPresent();
  }

  private Pieces piecesOf(@Nullable String base) throws IOException {
    return (base == null ? Optional.<Pieces>empty() : stored.of(base))
        .orElseThrow(() -> BuildFailure.badOutput("it adds to an installer that is not there"));
  }

  /** BitBake's SPDX 3 document has the digest of the installer as it was before. */
  private static void replace(Path sbom, Digest before, Digest after) throws IOException {
    try (FileChannel file =
        FileChannel.open(sbom, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer text =
          file.map(FileChannel.MapMode.READ_WRITE, 0, Math.min(file.size(), Integer.MAX_VALUE));
      ByteBuffer wanted = ByteBuffer.wrap(before.hex().getBytes(UTF_8));
      for (int at = 0; at <= text.limit() - wanted.limit(); at++) {
        if (text.get(at) == wanted.get(0) && text.slice(at, wanted.limit()).equals(wanted)) {
          text.put(at, after.hex().getBytes(UTF_8));
        }
      }
    }
  }
}
