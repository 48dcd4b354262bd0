package io.sdkfactory.api;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.reproduction.Reproduction;
import io.sdkfactory.reproduction.Reproductions;
import io.sdkfactory.store.Page;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Puts SDKs together with what has been attached to them since they were published. */
@Singleton
final class SdkViews {
  private final Links links;
  private final Reproductions reproductions;

  SdkViews(Links links, Reproductions reproductions) {
    this.links = links;
    this.reproductions = reproductions;
  }

  SdkView of(Sdk sdk) {
    return of(Page.whole(List.of(sdk))).items().get(0);
  }

  Page<SdkView> of(Page<Sdk> page) {
    Map<String, List<Reproduction>> rebuilds =
        reproductions.ofEach(page.items().stream().map(Sdk::id).toList());
    return page.map(sdk -> SdkView.of(sdk, rebuilds.getOrDefault(sdk.id(), List.of()), links));
  }
}
