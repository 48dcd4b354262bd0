/** Delta delivery: published installers, cut into chunks that a project's SDKs share. */
@NullMarked
package io.sdkfactory.delta;

import org.jspecify.annotations.NullMarked;
