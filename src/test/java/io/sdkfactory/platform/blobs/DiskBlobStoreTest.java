package io.sdkfactory.platform.blobs;

import io.sdkfactory.platform.DataFolder;
import java.io.IOException;

class DiskBlobStoreTest extends BlobStoreContract {
  @Override
  protected BlobStore store() throws IOException {
    return new DiskBlobStore(new DataFolder(folder.resolve("data")));
  }
}
