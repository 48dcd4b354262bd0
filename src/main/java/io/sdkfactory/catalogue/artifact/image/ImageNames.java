package io.sdkfactory.catalogue.artifact.image;

import java.net.URI;

/** How a container engine names an SDK's image. */
public final class ImageNames {
  /** The repository, in each project, whose tags are SDKs' ids. */
  public static final String BY_ID = "sdk";

  /** The one tag of a channel's repository. */
  public static final String LATEST = "latest";

  private ImageNames() {}

  /**
   * Returns the repository of a project's SDKs. A registry has no path, so only the service's host
   * and port are used.
   */
  public static String repository(URI service, String project) {
    return service.getRawAuthority() + "/" + project + "/" + BY_ID;
  }
}
