package io.sdkfactory.core.installer;

/**
 * Makes a Yocto installer's script look for text files on every processor. It runs {@code file} on
 * each of the SDK's host files, which on one processor takes as long as unpacking the chunks.
 */
public final class ParallelRelocation {
  // Only this newer form is known to run under an xargs that has -P, as BusyBox's has no -d.
  private static final String STOCK = "| xargs -d '\\n' -n100 file |";
  // awk writes each line whole, so the lines of two processes cannot mix. Their order is not used.
  private static final String WHOLE_LINES =
      "sh -c 'file \"$@\" | awk \"{ print; fflush() }\"' file";

  private ParallelRelocation() {}

  /** Returns any other script as it is. */
  public static String of(String script, int processors) {
    return script.replace(
        STOCK, "| xargs -d '\\n' -n100 -P" + processors + " " + WHOLE_LINES + " |");
  }
}
