/** Who may use the service. */
@NullMarked
package io.sdkfactory.access;

import org.jspecify.annotations.NullMarked;
