/** The packages of an SDK's build, as a signed repository. */
@NullMarked
package io.sdkfactory.packagefeed;

import org.jspecify.annotations.NullMarked;
