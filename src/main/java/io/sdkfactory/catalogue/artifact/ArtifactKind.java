package io.sdkfactory.catalogue.artifact;

/** The sets of stored files that a channel can have, or an SDK beside its own files. */
public enum ArtifactKind {
  IMAGE,
  PACKAGE_FEED,
  CHUNKS,
  /** How its installer is made up, and what else an SDK that is derived from it has to know. */
  PIECES,
  /** What an eSDK may ask its mirror for. It outlasts any cache, and reaches every replica. */
  SSTATE,
  /** What {@code devtool sdk-update} reads. It belongs to a channel. */
  UPDATE_FEED
}
