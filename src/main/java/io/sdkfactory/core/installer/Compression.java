package io.sdkfactory.core.installer;

import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.tukaani.xz.LZMA2Options;

/** How hard pieces are compressed. A change here changes the bytes that a lock gives. */
@RequiredArgsConstructor
public enum Compression {
  /** Its tables fit a processor's cache, which halves the time for a twentieth more bytes. */
  FASTEST(0, 16, 1),
  QUICK(1, 32, 2),
  THOROUGH(4, 16, 0);

  private final int preset;
  private final int niceLength;
  private final int depth;

  LZMA2Options options() throws IOException {
    LZMA2Options options = new LZMA2Options(preset);
    options.setNiceLen(niceLength);
    options.setDepthLimit(depth);
    return options;
  }
}
