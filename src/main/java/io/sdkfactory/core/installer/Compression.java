package io.sdkfactory.core.installer;

import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.UnsupportedOptionsException;

/** How hard pieces are compressed. A change here changes the bytes that a lock gives. */
public enum Compression {
  QUICK,
  THOROUGH;

  LZMA2Options options() throws UnsupportedOptionsException {
    LZMA2Options options = new LZMA2Options(this == QUICK ? 1 : 4);
    if (this == QUICK) {
      options.setNiceLen(32);
      options.setDepthLimit(2);
    }
    return options;
  }
}
