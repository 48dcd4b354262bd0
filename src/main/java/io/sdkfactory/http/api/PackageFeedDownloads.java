package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.signing.Keys;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/** Answers from a package feed. Never by redirect, as a device may reach nothing but us. */
@Singleton
record PackageFeedDownloads(
    Artifacts artifacts, Downloads downloads, PackageFeeds feeds, Keys keys) {

  Response contents(String sdkId) {
    Blob contents =
        artifacts
            .file(ArtifactKind.PACKAGE_FEED, sdkId, PackageFeeds.CONTENTS)
            .orElseThrow(
                () ->
                    Problem.notFound(
                        "The SDK has no package feed. Its spec needs 'companions: [package-feed]'."));
    return Response.fromResponse(downloads.inline(contents))
        .type(MediaType.APPLICATION_JSON)
        .build();
  }

  /** Answers as {@link #file} does, for a channel that moved to the SDK at that time. */
  Response fileSince(Instant movedAt, Sdk sdk, String path) throws IOException {
    // What a revoked key signed is not signed again unasked.
    Optional<byte[]> dated =
        keys.isRevoked(sdk.keyFingerprint())
            ? Optional.empty()
            : feeds.datedForApt(sdk.id(), plain(path), movedAt);
    return dated.isPresent()
        ? Response.ok(dated.get(), MediaType.APPLICATION_OCTET_STREAM).build()
        : file(sdk.id(), path);
  }

  Response file(String sdkId, String path) {
    return downloads.inline(
        artifacts
            .file(ArtifactKind.PACKAGE_FEED, sdkId, PackageFeeds.nameOf(plain(path)))
            .orElseThrow(() -> Problem.notFound("The package feed has no " + path + ".")));
  }

  /** apt asks a flat repository for FOLDER/./FILE. */
  private static String plain(String path) {
    return path.replaceAll("/(\\./)+", "/");
  }
}
