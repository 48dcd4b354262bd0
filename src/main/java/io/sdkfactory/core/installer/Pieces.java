package io.sdkfactory.core.installer;

import io.sdkfactory.core.Digest;
import java.util.ArrayList;
import java.util.List;

/**
 * An installer whose payload is a row of xz streams, each of which can serve another installer.
 *
 * @param header the shell script, one character a byte
 * @param inherited how many of the first pieces are those of the installer that this one extends
 */
public record Pieces(
    String header,
    Compression compression,
    List<Piece> all,
    int inherited,
    InstallerContents contents) {
  public static final String FILE_NAME = "pieces.json";

  /**
   * One xz stream, with the digest and size of what it decodes to.
   *
   * @param folder the sysroot that it unpacks into; empty if it lies outside them
   */
  public record Piece(String folder, Digest plain, long plainSize, Digest sha256, long size) {}

  /** Returns the pieces in a sysroot, in the shortest rows that each hold whole entries. */
  public List<List<Piece>> runsIn(String folder) {
    List<List<Piece>> runs = new ArrayList<>();
    boolean goesOn = false;
    for (Piece piece : all.stream().filter(one -> one.folder().equals(folder)).toList()) {
      if (!goesOn) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(piece);
      goesOn = piece.plainSize() == Edges.MOST_BYTES;
    }
    return runs;
  }

  /** Returns the bytes at the installer's end that hold what it does not inherit. */
  public long ownBytes() {
    return all.stream().skip(inherited).mapToLong(Piece::size).sum();
  }
}
