/** Channels: named pointers to SDKs, each with the spec that it follows and its history. */
@NullMarked
package io.sdkfactory.channel;

import org.jspecify.annotations.NullMarked;
