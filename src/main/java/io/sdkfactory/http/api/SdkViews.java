package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.catalogue.reproduction.Reproductions;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.signing.Keys;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts SDKs together with what has been attached to them since they were published. */
@Singleton
record SdkViews(
    Links links, Reproductions reproductions, Artifacts artifacts, Keys keys, Channels channels) {

  SdkView of(Sdk sdk) {
    return of(Page.whole(List.of(sdk))).items().get(0);
  }

  Page<SdkView> of(Page<Sdk> page) {
    return of(page, Map.of());
  }

  Page<SdkView> of(Page<Sdk> page, Map<String, List<PackageMatch>> matches) {
    Map<String, List<String>> served = channels.naming(page.items());
    List<String> ids = page.items().stream().map(Sdk::id).toList();
    Map<String, List<Reproduction>> rebuilds = reproductions.ofEach(ids);
    Map<String, Blob> images = artifacts.ofEach(ArtifactKind.IMAGE, ids, ImageFiles.MANIFEST);
    Map<String, Blob> feeds =
        artifacts.ofEach(ArtifactKind.PACKAGE_FEED, ids, PackageFeeds.CONTENTS);
    Set<String> revoked = keys.revoked();
    return page.map(
        sdk ->
            SdkView.of(
                sdk,
                rebuilds.getOrDefault(sdk.id(), List.of()),
                images.get(sdk.id()),
                feeds.containsKey(sdk.id()),
                revoked.contains(sdk.keyFingerprint()),
                served.getOrDefault(sdk.id(), List.of()),
                matches.getOrDefault(sdk.id(), List.of()),
                links));
  }
}
