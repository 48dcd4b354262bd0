package io.sdkfactory.engine.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Consumer;

/** Cuts a job's output into lines that are safe to keep: bounded, valid Unicode, and NUL-free. */
public final class ConsoleLines {
  static final int MAX_LINE = 16 * 1024;

  private ConsoleLines() {}

  public static void read(InputStream output, Consumer<String> lines) throws IOException {
    Reader text = new InputStreamReader(output, UTF_8);
    StringBuilder line = new StringBuilder();
    char[] buffer = new char[8192];
    char previous = 0;
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      for (int i = 0; i < count; i++) {
        char next = buffer[i];
        boolean ends = next == '\r' || (next == '\n' && previous != '\r');
        if (next != '\r' && next != '\n' && next != 0) {
          line.append(next);
        }
        if (ends || (line.length() >= MAX_LINE && !Character.isHighSurrogate(next))) {
          lines.accept(line.toString());
          line.setLength(0);
        }
        previous = next;
      }
    }
    if (!line.isEmpty()) {
      lines.accept(line.toString());
    }
  }
}
