/** A spec as sandbox jobs, and their output as facts. */
@NullMarked
package io.sdkfactory.engine;

import org.jspecify.annotations.NullMarked;
