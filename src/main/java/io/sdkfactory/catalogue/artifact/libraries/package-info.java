/** What the libraries in an SDK offer to programs. */
@NullMarked
package io.sdkfactory.catalogue.artifact.libraries;

import org.jspecify.annotations.NullMarked;
