package io.sdkfactory.platform.access;

/**
 * The names for {@code @RolesAllowed}. They say that a caller has a role in some project; the route
 * still has to check which.
 */
public final class Needs {
  public static final String READER = "reader";
  public static final String REQUESTER = "requester";
  public static final String ADMIN = "admin";

  /** An admin of every project. */
  public static final String OPERATOR = "operator";

  private Needs() {}
}
