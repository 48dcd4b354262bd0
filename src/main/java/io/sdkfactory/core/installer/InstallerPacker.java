package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.installer.Pieces.Piece;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.XZOutputStream;

/**
 * Compresses a plain installer, a piece at a time and side by side. The bytes are the same whatever
 * the number of processors, and whichever pieces are in stock.
 *
 * @param checkpoint called as the work goes on; it may throw to abandon it
 */
public record InstallerPacker(
    Stock stock, long maxUnpackedBytes, Path scratch, Runnable checkpoint) {
  private static final XzThreads ENCODERS = XzThreads.fitting("xz", 56 << 20);
  private static final int BUFFER_BYTES = 256 << 10;

  /** The pieces that earlier installers have. */
  public interface Stock {
    /** Finds a sound piece that decodes to this digest, and was compressed in the same way. */
    Optional<Piece> find(Digest plain) throws IOException;

    InputStream open(Piece piece) throws IOException;
  }

  /** Replaces the plain installer, after reading it as {@link InstallerReader} would. */
  public Pieces pack(Path installer, Compression compression) throws IOException {
    Pieces own = compress(installer, compression);
    own.contents().inventory().requireEnvironmentScript();
    return assemble(own, installer);
  }

  /** Makes an installer that unpacks all of another, and then what a plain one adds to that. */
  public Pieces extend(Pieces base, Path additions) throws IOException {
    Pieces own = compress(additions, base.compression());
    List<Piece> all = new ArrayList<>(base.all().subList(0, base.all().size() - 1));
    int inherited = all.size();
    all.addAll(own.all());
    InstallerContents contents = base.contents().plus(own.contents());
    return assemble(
        new Pieces(base.header(), base.compression(), all, inherited, contents), additions);
  }

  private Pieces compress(Path plain, Compression compression) throws IOException {
    PayloadWalk walk = new PayloadWalk(maxUnpackedBytes, checkpoint);
    String header;
    long size;
    try (InputStream start = new BufferedInputStream(Files.newInputStream(plain));
        InputStream whole = Files.newInputStream(plain)) {
      header = InstallerHeader.read(start).text();
      size = walk.installer(whole, offset -> Optional.of(start), "");
    } catch (IOException | IllegalArgumentException e) {
      throw new MalformedSdkException("the installer's payload cannot be packed", e);
    }
    ArrayCache tables = new BasicArrayCache();
    List<CompletableFuture<Piece>> underWay = new ArrayList<>();
    // Only a few pieces are queued at a time, so a small build never waits for all of a large one.
    Semaphore places = new Semaphore(ENCODERS.count() + 1);
    for (Edges.Span span : walk.edges().spansUpTo(Files.size(plain) - header.length())) {
      IOSupplier<InputStream> content =
          () -> range(plain, header.length() + span.start(), span.size());
      IOSupplier<Piece> piece = () -> pieceOf(span, content, compression, tables);
      places.acquireUninterruptibly();
      underWay.add(
          CompletableFuture.supplyAsync(piece.asSupplier(), ENCODERS.executor())
              .whenComplete((made, fault) -> places.release()));
    }
    try {
      List<Piece> all = underWay.stream().map(CompletableFuture::join).toList();
      ScriptInventory scripts = new ScriptInventory(Digest.of(""), walk.scripts());
      return new Pieces(header, compression, all, 0, new InstallerContents(scripts, size));
    } catch (CompletionException e) {

      throw ExceptionUtils.asRuntimeException(e.getCause());
    }
  }

  private Piece pieceOf(
      Edges.Span span, IOSupplier<InputStream> content, Compression compression, ArrayCache tables)
      throws IOException {
    checkpoint.run();
    Digest plain;
    try (InputStream in = content.get()) {
      plain = Digest.of(in);
    }
    Piece known = stock.find(plain).orElse(null);
    if (known != null) {
      return new Piece(span.folder(), plain, span.size(), known.sha256(), known.size());
    }
    Path draft = Files.createTempFile(scratch, "piece", null);
    try (InputStream in = content.get();
        OutputStream xz =
            new XZOutputStream(Files.newOutputStream(draft), compression.options(), tables)) {
      IOUtils.copy(in, xz, BUFFER_BYTES);
    }
    Piece made =
        new Piece(span.folder(), plain, span.size(), Digest.ofFile(draft), Files.size(draft));
    Files.move(draft, fileOf(made), StandardCopyOption.ATOMIC_MOVE);
    return made;
  }

  /** The script names the payload's digest, so it is written last. */
  private Pieces assemble(Pieces pieces, Path installer) throws IOException {
    // The plain one may be a link to a job's file, which a second attempt reads again.
    Files.delete(installer);
    MessageDigest payload = Digest.newHash();
    String header;
    try (FileChannel file =
        FileChannel.open(Trees.writeReadable(installer, ""), StandardOpenOption.WRITE)) {
      OutputStream out =
          new DigestOutputStream(
              Channels.newOutputStream(file.position(pieces.header().length())), payload);
      for (Piece piece : pieces.all()) {
        checkpoint.run();
        copy(piece, out);
      }
      header =
          InstallerHeader.PAYLOAD_DIGEST
              .matcher(pieces.header())
              .replaceFirst(Digest.of(payload).hex());
      Channels.newOutputStream(file.position(0)).write(header.getBytes(ISO_8859_1));
    }
    InstallerContents found = pieces.contents();
    ScriptInventory scripts =
        new ScriptInventory(Digest.ofFile(installer), found.inventory().scripts());
    return new Pieces(
        header,
        pieces.compression(),
        pieces.all(),
        pieces.inherited(),
        new InstallerContents(scripts, found.unpackedSize()));
  }

  private void copy(Piece piece, OutputStream out) throws IOException {
    MessageDigest hash = Digest.newHash();
    try (InputStream in =
        Files.exists(fileOf(piece)) ? Files.newInputStream(fileOf(piece)) : stock.open(piece)) {
      IOUtils.copy(new DigestInputStream(in, hash), out, BUFFER_BYTES);
    }
    if (!Digest.of(hash).equals(piece.sha256())) {
      throw new MalformedSdkException("the stored file " + piece.sha256() + " is damaged");
    }
  }

  private Path fileOf(Piece piece) {
    return scratch.resolve(piece.sha256() + ".xz");
  }

  static InputStream range(Path file, long start, long size) throws IOException {
    return BoundedInputStream.builder()
        .setInputStream(Channels.newInputStream(FileChannel.open(file).position(start)))
        .setMaxCount(size)
        .get();
  }
}
