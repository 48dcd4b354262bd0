/** Files that tell editors and build tools about an SDK. */
@NullMarked
package io.sdkfactory.client.editor;

import org.jspecify.annotations.NullMarked;
