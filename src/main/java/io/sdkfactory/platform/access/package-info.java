/** Who may use the service. */
@NullMarked
package io.sdkfactory.platform.access;

import org.jspecify.annotations.NullMarked;
