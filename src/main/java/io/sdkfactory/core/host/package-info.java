/** What the client and the service both ask of a machine. It is part of the client's jar. */
@NullMarked
package io.sdkfactory.core.host;

import org.jspecify.annotations.NullMarked;
