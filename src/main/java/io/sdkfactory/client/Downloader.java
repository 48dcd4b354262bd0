package io.sdkfactory.client;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Rejection;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;

/**
 * Downloads files whose digests are known, and carries on from wherever an earlier try broke off.
 */
public record Downloader(Service service, Terminal terminal) {
  private static final int FRUITLESS_TRIES = 4;
  private static final int BUFFER_BYTES = 256 * 1024;

  /** The target gets its name only once it is whole and has the right digest. */
  public void download(String path, RemoteSdk.File file, Path target)
      throws IOException, Rejection {
    if (isWhole(target, file)) {
      return;
    }
    Path part = target.resolveSibling(target.getFileName() + ".part");
    boolean resumed = Files.exists(part);
    fill(path, file, part);
    if (Digest.ofFile(part).equals(file.sha256())) {
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    Files.delete(part);
    if (!resumed) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          file.name() + " does not have the digest " + file.sha256() + ".");
    }
    download(path, file, target);
  }

  public static boolean isWhole(Path copy, RemoteSdk.File file) throws IOException {
    return Files.isRegularFile(copy) && Digest.ofFile(copy).equals(file.sha256());
  }

  private void fill(String path, RemoteSdk.File file, Path part) throws IOException {
    try (FileChannel out =
        FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (int fruitless = 0; out.size() < file.size(); ) {
        long before = out.size();
        if (before > 0) {
          terminal.note("Resuming %s at byte %d.".formatted(file.name(), before));
        }
        HttpURLConnection answer =
            service.open(
                "GET",
                path,
                null,
                before == 0 ? Map.of() : Map.of("Range", "bytes=" + before + "-"));
        out.truncate(answer.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? before : 0);
        copy(answer, out.position(out.size()), file);
        fruitless = out.size() > before ? 0 : fruitless + 1;
        if (fruitless == FRUITLESS_TRIES) {
          throw service.unreachable(
              new EOFException("the download of " + file.name() + " keeps breaking off"));
        }
      }
    } finally {
      terminal.endProgress();
    }
  }

  private void copy(HttpURLConnection answer, FileChannel out, RemoteSdk.File file)
      throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    OutputStream sink = Channels.newOutputStream(out);
    try (InputStream body = answer.getInputStream()) {
      for (int count = read(body, buffer);
          count > 0 && out.size() < file.size();
          count = read(body, buffer)) {
        sink.write(buffer, 0, count);
        terminal.progress("Downloading", out.size(), file.size());
      }
    }
  }

  /** A broken connection ends this try, where a failed write ends them all. */
  private static int read(InputStream body, byte[] buffer) {
    try {
      return body.read(buffer);
    } catch (IOException brokenOff) {
      return -1;
    }
  }
}
