/** Installers that are stored as pieces, which similar SDKs share. */
@NullMarked
package io.sdkfactory.catalogue.artifact.pieces;

import org.jspecify.annotations.NullMarked;
