/** The service's OpenPGP key, and the signatures that it makes. */
@NullMarked
package io.sdkfactory.signing;

import org.jspecify.annotations.NullMarked;
