/** The packages of an SDK's build, as a signed repository. */
@NullMarked
package io.sdkfactory.catalogue.artifact.packagefeed;

import org.jspecify.annotations.NullMarked;
