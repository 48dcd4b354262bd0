/** Builds' logs, as files or as segments in the shared store. */
@NullMarked
package io.sdkfactory.task.log;

import org.jspecify.annotations.NullMarked;
