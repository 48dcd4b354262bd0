package io.sdkfactory.platform.blobs;

import io.quarkus.runtime.Startup;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Chooses the store. */
final class BlobStores {
  @Produces
  @Singleton
  @Startup
  BlobStore store(Settings settings, DataFolder data) throws IOException {
    return settings.s3().bucket().isPresent()
        ? new S3BlobStore(settings.s3())
        : new DiskBlobStore(data);
  }
}
