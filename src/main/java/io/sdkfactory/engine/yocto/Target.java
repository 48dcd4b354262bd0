package io.sdkfactory.engine.yocto;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.spec.Spec;

/** The recipe and task that make each kind of SDK. */
record Target(String recipe, String task) {

  static Target of(Spec spec) {
    return switch (spec.kind()) {
      case STANDARD -> new Target(requireNonNull(spec.image()), "populate_sdk");
      case EXTENSIBLE -> new Target(requireNonNull(spec.image()), "populate_sdk_ext");
      case TOOLCHAIN -> new Target("meta-toolchain", "populate_sdk");
      case BUILDTOOLS -> new Target("buildtools-tarball", "populate_sdk");
    };
  }
}
