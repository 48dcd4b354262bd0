package io.sdkfactory.core.installer;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZOutputStream;

/** An installer as its shell script and its bare tar archive, and the way back to one that runs. */
public record OpenedInstaller(String header, InputStream archive) {
  // The line with which a Debian installer checks its compressed payload. It is disabled, as a
  // reassembled payload has other bytes, and each of its chunks is checked instead.
  private static final String PAYLOAD_CHECK =
      "[ \"$(payload | sha256sum | cut -d' ' -f1)\" = \"$payload_sha256\" ] ||";

  /** Opens an installer, provided that it is a shell script followed by a tar.xz archive. */
  public static Optional<OpenedInstaller> of(InputStream installer) throws IOException {
    InputStream in = new BufferedInputStream(installer, 64 * 1024);
    if (Payload.peek(in)[0] != '#') {
      return Optional.empty();
    }
    String header = forChunks(InstallerHeader.read(in).text());
    byte[] magic = Payload.peek(in);
    return XZCompressorInputStream.matches(magic, magic.length)
        ? Optional.of(new OpenedInstaller(header, Payload.decompress(in, magic)))
        : Optional.empty();
  }

  public static String forChunks(String header) {
    return header.replace(PAYLOAD_CHECK, "true ||");
  }

  /**
   * Starts an installer, and gives the stream for its archive. That is framed as xz but not
   * compressed, so the script runs as it is and has nothing to decode.
   */
  public static OutputStream reassemble(String header, OutputStream installer) throws IOException {
    installer.write(header.getBytes(StandardCharsets.ISO_8859_1));
    LZMA2Options stored = new LZMA2Options(0);
    stored.setMode(LZMA2Options.MODE_UNCOMPRESSED);
    return new XZOutputStream(installer, stored, XZ.CHECK_NONE);
  }
}
