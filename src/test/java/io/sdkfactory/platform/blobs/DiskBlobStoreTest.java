package io.sdkfactory.platform.blobs;

import io.sdkfactory.testing.TestSettings;
import java.io.IOException;

class DiskBlobStoreTest extends BlobStoreContract {
  @Override
  protected BlobStore store() throws IOException {
    return new DiskBlobStore(TestSettings.dataFolder(folder.resolve("data")));
  }
}
