/** Runs one job in isolation, and guards what it leaves behind. */
@NullMarked
package io.sdkfactory.sandbox;

import org.jspecify.annotations.NullMarked;
