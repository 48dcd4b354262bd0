/** Reads ELF files as a loader does, by their segments. */
@NullMarked
package io.sdkfactory.core.elf;

import org.jspecify.annotations.NullMarked;
