package io.sdkfactory.engine.yocto.layerindex;

import io.sdkfactory.engine.spec.TextForm;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A layer in one Yocto release. Anybody can submit one, so see {@link #fault} before using it.
 *
 * @param path within its repository; a dot for the top
 * @param collection the name by which other layers depend on it; empty if the index has none
 */
public record IndexedLayer(String name, String url, String branch, String path, String collection) {

  /** Returns the reason, if any, why this layer's values cannot go to git or into a lock. */
  public Optional<String> fault() {
    return Stream.of(
            TextForm.NAME.fault(name).map(fault -> "its name " + fault),
            TextForm.URL.fault(url).map(fault -> "its URL " + fault),
            TextForm.REF.fault(branch).map(fault -> "its branch " + fault),
            TextForm.PATH.fault(path).map(fault -> "its folder " + fault))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
