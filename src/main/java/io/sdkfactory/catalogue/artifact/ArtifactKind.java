package io.sdkfactory.catalogue.artifact;

import java.util.EnumSet;
import java.util.Set;

/**
 * The sets of stored files that a channel or a project can have, or an SDK beside its own files.
 */
public enum ArtifactKind {
  IMAGE,
  PACKAGE_FEED,
  CHUNKS,
  /** How its installer is made up, and what else an SDK that is derived from it has to know. */
  PIECES,
  /** What an eSDK may ask its mirror for. It outlasts any cache, and reaches every replica. */
  SSTATE,
  /** What {@code devtool sdk-update} reads. It belongs to a channel. */
  UPDATE_FEED,
  /** What the libraries in its sysroot offer. */
  LIBRARIES,
  /** Its packages of programs, debug information and sources, by the build ids in them. */
  DEBUG,
  /** What each channel's gates said of it. */
  VERDICT,
  /** The records of devices. They belong to a project. */
  DEVICE;

  static final Set<ArtifactKind> OF_SDKS = EnumSet.complementOf(EnumSet.of(UPDATE_FEED, DEVICE));
}
