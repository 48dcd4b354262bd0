/**
 * Letting go: of SDKs, of stored files that nothing refers to, and of old cache entries and logs.
 */
@NullMarked
package io.sdkfactory.catalogue.retention;

import org.jspecify.annotations.NullMarked;
