package io.sdkfactory.core.host;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads the files that people write. No encoding is guessed. */
public final class UnicodeText {
  public static final String REFUSAL =
      "is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8";

  private UnicodeText() {}

  /** Returns nothing for any other encoding. UTF-16 without its mark shows by its zeros. */
  public static Optional<String> of(byte[] file) {
    try {
      return Optional.of(IOUtils.toString(new UnicodeReader(new ByteArrayInputStream(file))))
          .filter(text -> text.indexOf('\0') < 0);
    } catch (IOException otherEncoding) {
      return Optional.empty();
    }
  }
}
