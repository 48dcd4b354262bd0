package io.sdkfactory.engine.yocto.layerindex;

import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;

/** The operator's layer index. Nothing is kept between questions, so no answer is ever stale. */
@Singleton
public final class LayerIndex {
  private final Optional<URI> address;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();

  public LayerIndex(Settings settings) {
    address = settings.layerIndex().map(LayerIndex::checked);
  }

  /** Looks up a release. The time limit covers this call and every later question to its result. */
  public IndexedRelease release(String name, Duration patience) throws IndexUnavailableException {
    if (address.isEmpty()) {
      throw new IndexUnavailableException("The operator has switched the layer index off");
    }
    return new IndexedRelease(new IndexTables(http, address.get(), patience), name);
  }

  private static URI checked(URI url) {
    if (!url.toString().matches("https?://[^@?#]+") || url.getHost() == null) {
      throw new BadSettingException(
          "SDK_FACTORY_LAYER_INDEX must start with http:// or https:// and hold no credentials");
    }
    return URI.create(url.toString().replaceFirst("/*$", "/"));
  }
}
