package io.sdkfactory.catalogue.artifact.image;

import java.util.List;
import java.util.Map;

/** What an SDK's image takes over from its base. The architecture is in OCI's words. */
record BaseImage(
    String architecture,
    Map<String, String> environment,
    List<String> command,
    String user,
    List<ImageLayer> layers) {}
