package io.sdkfactory.http.permission;

/** The caller cannot have what it asked for. */
public final class Denied extends RuntimeException {
  /** The reason for the denial, as far as the caller is told. */
  public enum Kind {
    NOT_SIGNED_IN,
    FORBIDDEN,
    ABSENT
  }

  private final Kind kind;

  Denied(Kind kind, String detail) {
    super(detail);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
