/**
 * The HTTP API under {@code /api/v1}. It translates, and leaves decisions to the other packages.
 */
@NullMarked
package io.sdkfactory.http.api;

import org.jspecify.annotations.NullMarked;
