/** Reads an installer and its manifests as streams, without running anything. */
@NullMarked
package io.sdkfactory.core.installer;

import org.jspecify.annotations.NullMarked;
