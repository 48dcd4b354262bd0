/** What the client and the service share. */
@NullMarked
package io.sdkfactory.core;

import org.jspecify.annotations.NullMarked;
