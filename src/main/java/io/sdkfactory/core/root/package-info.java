/** What a device or a sysroot has, and whether a program will load there. */
@NullMarked
package io.sdkfactory.core.root;

import org.jspecify.annotations.NullMarked;
