/** What every part of the service stands on: its folder, its clock and its recurring chores. */
@NullMarked
package io.sdkfactory.platform;

import org.jspecify.annotations.NullMarked;
