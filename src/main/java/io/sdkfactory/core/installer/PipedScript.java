package io.sdkfactory.core.installer;

import java.util.List;
import java.util.Optional;

/**
 * Makes an installer's script take its bare tar archive from file descriptor 3. The archive then
 * needs no file of its own, and is unpacked while it is being put together.
 */
public final class PipedScript {
  /** How a kind of installer starts the command that unpacks it, and how that starts instead. */
  private record Unpacking(String stock, String piped) {}

  // GNU tar then reads a whole pipe at once, and not 10 KB. Other tars ignore the variable.
  private static final String FROM_PIPE =
      "<&3 TAR_OPTIONS=\"--blocking-factor=128 ${TAR_OPTIONS:-}\" ";
  // Those of Yocto 4.0 to 6.0, and of Debian SDKs. The rest of the command, and so each of tar's
  // other options, stays.
  private static final List<Unpacking> KNOWN =
      List.of(
          new Unpacking(
              "tail -n +$payload_offset \"$0\"| $SUDO_EXEC tar mxJ ",
              FROM_PIPE + "$SUDO_EXEC tar mx "),
          new Unpacking("payload | xz -d |\n    tar -x ", FROM_PIPE + "tar -x "));

  private PipedScript() {}

  /** Returns nothing for a script that unpacks in another way, or in several places. */
  public static Optional<String> of(String header) {
    return KNOWN.stream()
        .filter(known -> header.contains(known.stock))
        .filter(known -> header.indexOf(known.stock) == header.lastIndexOf(known.stock))
        .findFirst()
        .map(known -> header.replace(known.stock, known.piped));
  }
}
