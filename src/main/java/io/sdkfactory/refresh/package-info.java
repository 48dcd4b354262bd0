/** What sets channels going, and what follows their moves: schedules, webhooks and eSDK feeds. */
@NullMarked
package io.sdkfactory.refresh;

import org.jspecify.annotations.NullMarked;
