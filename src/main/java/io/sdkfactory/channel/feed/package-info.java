/** The feeds from which installed eSDKs update. */
@NullMarked
package io.sdkfactory.channel.feed;

import org.jspecify.annotations.NullMarked;
