package io.sdkfactory.catalogue.reproduction;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;

/**
 * The SDK that a rebuild is compared with.
 *
 * @param id the SDK's if it is in our catalogue, and otherwise one made up for it
 * @param caches those whose mirror an eSDK has built in
 * @param content the installer if it is ours, and otherwise the listing that a requester sent
 */
public record Original(
    String id,
    boolean ours,
    Spec spec,
    Lock lock,
    Caches.Tier caches,
    String installerName,
    Digest installer,
    Blob content) {

  public static Original of(Sdk sdk) {
    Blob installer = sdk.installer().content();
    return new Original(
        sdk.id(),
        true,
        sdk.spec(),
        sdk.lock(),
        sdk.caches(),
        sdk.installer().name(),
        installer.digest(),
        installer);
  }

  /**
   * Returns the spec pinned to every source, but not to the tools of the installation that built
   * it. A derived SDK is built whole, as its base's files would otherwise go unchecked.
   */
  public Spec specToBuild() {
    return spec.withFrom(null).withLock(lock.onlySources());
  }
}
