/** Installs a built SDK in the sandbox, and reports whether it works. */
@NullMarked
package io.sdkfactory.engine.check;

import org.jspecify.annotations.NullMarked;
