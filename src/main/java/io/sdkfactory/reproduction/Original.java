package io.sdkfactory.reproduction;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Digest;

/**
 * The SDK that a rebuild is compared with.
 *
 * @param id the SDK's if it is in our catalogue, and otherwise one made up for it
 * @param content the installer if it is ours, and otherwise the listing that a requester sent
 */
public record Original(
    String id,
    boolean ours,
    Spec spec,
    Lock lock,
    boolean channelCaches,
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
        sdk.channelCaches(),
        sdk.installer().name(),
        installer.digest(),
        installer);
  }

  /**
   * Returns the spec pinned to every source, but not to the tools of the installation that built
   * it.
   */
  public Spec specToBuild() {
    return spec.withLock(lock.withInstallation(null, null, null, null));
  }
}
