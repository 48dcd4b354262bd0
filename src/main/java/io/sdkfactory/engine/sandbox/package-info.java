/** Runs one job in isolation, and guards what it leaves behind. */
@NullMarked
package io.sdkfactory.engine.sandbox;

import org.jspecify.annotations.NullMarked;
