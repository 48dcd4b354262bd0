/** Runs a channel's gates on its candidate. */
@NullMarked
package io.sdkfactory.channel.gate;

import org.jspecify.annotations.NullMarked;
