/** SDKs put together from Debian's binary packages, which apt chooses. */
@NullMarked
package io.sdkfactory.engine.debian;

import org.jspecify.annotations.NullMarked;
