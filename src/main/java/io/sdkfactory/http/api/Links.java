package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.artifact.image.ImageNames;
import io.sdkfactory.engine.PublicUrl;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.UriBuilder;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;

/** Absolute URLs: under the public URL if one is set, or else the address that was asked. */
@Singleton
record Links(PublicUrl publicUrl, UriInfo request) {

  URI build(String id) {
    return api().path("builds").segment(id).build();
  }

  URI group(String id) {
    return api().path("groups").segment(id).build();
  }

  URI hook(String channel) {
    return api().path("channels").segment(channel, "hook").build();
  }

  URI file(String sdkId, String name) {
    return api().path("sdks").segment(sdkId, "files", name).build();
  }

  URI packageFeed(String sdkId) {
    return api().path("sdks").segment(sdkId, "package-feed").build();
  }

  String image(String project, String sdkId) {
    return ImageNames.repository(api().build(), project) + ":" + sdkId;
  }

  private UriBuilder api() {
    return publicUrl
        .configured()
        .map(UriBuilder::fromUri)
        .orElseGet(request::getBaseUriBuilder)
        .path("api/v1");
  }
}
