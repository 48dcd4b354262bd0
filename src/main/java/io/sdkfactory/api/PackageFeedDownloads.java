package io.sdkfactory.api;

import io.sdkfactory.attachment.Attachments;
import io.sdkfactory.packagefeed.PackageFeeds;
import io.sdkfactory.store.Blob;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** Answers from a package feed. Never by redirect, as a device may reach nothing but us. */
@Singleton
final class PackageFeedDownloads {
  private final Attachments attachments;
  private final Downloads downloads;

  PackageFeedDownloads(Attachments attachments, Downloads downloads) {
    this.attachments = attachments;
    this.downloads = downloads;
  }

  Response contents(String sdkId) {
    Blob contents =
        attachments
            .named(sdkId, PackageFeeds.CONTENTS)
            .orElseThrow(
                () ->
                    Problem.notFound(
                        "The SDK has no package feed. Its spec needs 'companions: [package-feed]'."));
    return Response.fromResponse(downloads.inline(contents))
        .type(MediaType.APPLICATION_JSON)
        .build();
  }

  /** apt asks a flat repository for FOLDER/./FILE. */
  Response file(String sdkId, String path) {
    return downloads.inline(
        attachments
            .named(sdkId, PackageFeeds.nameOf(path.replaceAll("/(\\./)+", "/")))
            .orElseThrow(() -> Problem.notFound("The package feed has no " + path + ".")));
  }
}
