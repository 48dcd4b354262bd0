package io.sdkfactory.client;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Results go to standard output, and everything else to standard error. */
public record Terminal(PrintWriter out, PrintWriter err, boolean isInteractive) {
  // Names and logs come from builds, which must not steer the terminal or reorder its text.
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n\\t]]");
  private static final int BAR_WIDTH = 30;

  public void print(String text) {
    out.println(plain(text));
    out.flush();
  }

  public void note(String text) {
    endProgress();
    err.println(plain(text));
    err.flush();
  }

  /** Rewrites one line, on a terminal only. */
  public void progress(String label, long done, long total) {
    if (isInteractive) {
      int filled = total <= 0 ? 0 : (int) (BAR_WIDTH * Math.min(done, total) / total);
      String bar =
          total <= 0
              ? ""
              : " [%s%s] %d%%"
                  .formatted(
                      "#".repeat(filled), " ".repeat(BAR_WIDTH - filled), 100 * done / total);
      err.print("\r\033[K" + plain(label) + bar);
      err.flush();
    }
  }

  public void endProgress() {
    if (isInteractive) {
      err.print("\r\033[K");
      err.flush();
    }
  }

  /** Asks a question. The answer is no if there is no person to ask. */
  boolean confirm(String question) throws IOException {
    if (!isInteractive) {
      return false;
    }
    err.print(plain(question) + " Type yes: ");
    err.flush();
    // Not standard input, which may be meant for a user's command.
    try (BufferedReader keyboard = Files.newBufferedReader(Path.of("/dev/tty"))) {
      return "yes".equalsIgnoreCase(requireNonNullElse(keyboard.readLine(), "").strip());
    }
  }

  private static String plain(String text) {
    return CONTROLS.matcher(text).replaceAll("?");
  }
}
