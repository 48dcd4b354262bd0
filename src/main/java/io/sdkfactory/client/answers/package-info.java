/**
 * The service's answers, with the fields that the client reads.
 *
 * <p>The service may be older or newer than the client. So unknown fields are ignored, states and
 * roles are text and not enums, and a field that is absent is empty unless it is nullable.
 */
@NullMarked
package io.sdkfactory.client.answers;

import org.jspecify.annotations.NullMarked;
