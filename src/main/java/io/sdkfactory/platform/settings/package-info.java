/** What an operator can set. docs/settings.md describes each property. */
@NullMarked
package io.sdkfactory.platform.settings;

import org.jspecify.annotations.NullMarked;
