/** Delta delivery: published installers, cut into chunks that a project's SDKs share. */
@NullMarked
package io.sdkfactory.catalogue.artifact.chunks;

import org.jspecify.annotations.NullMarked;
