package io.sdkfactory.store;

import java.io.IOException;

class DiskBlobStoreTest extends BlobStoreContract {
  @Override
  protected BlobStore store() throws IOException {
    return new DiskBlobStore(new DataFolder(folder.resolve("data")));
  }
}
