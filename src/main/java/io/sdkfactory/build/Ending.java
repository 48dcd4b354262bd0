package io.sdkfactory.build;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkPackage;
import java.util.List;

/** How an attempt at a build ended. */
sealed interface Ending {

  /** The files are stored and signed, and wait to be published. */
  record Built(Sdk sdk, List<SdkPackage> packages) implements Ending {}

  /** An SDK with the same inputs exists. */
  record Reused(String sdkId) implements Ending {}

  /** The build cannot succeed as things stand. */
  record Failed(BuildError error) implements Ending {}

  /** It was stopped: by a cancel, or else to be taken up again. */
  record Stopped() implements Ending {}
}
