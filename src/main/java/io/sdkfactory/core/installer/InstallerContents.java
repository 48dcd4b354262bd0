package io.sdkfactory.core.installer;

/** What was found in an installer. */
public record InstallerContents(ScriptInventory inventory, long unpackedSize) {}
