/** What sets channels going, and who hears of their moves: schedules and webhooks. */
@NullMarked
package io.sdkfactory.channel.refresh;

import org.jspecify.annotations.NullMarked;
