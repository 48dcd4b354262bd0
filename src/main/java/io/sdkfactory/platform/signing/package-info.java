/** The service's OpenPGP key, and the signatures that it makes. */
@NullMarked
package io.sdkfactory.platform.signing;

import org.jspecify.annotations.NullMarked;
