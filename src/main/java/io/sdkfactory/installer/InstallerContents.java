package io.sdkfactory.installer;

import java.util.SortedMap;

/**
 * What was found in an installer.
 *
 * @param environmentScripts by name, as they lie in the payload: before relocation
 */
public record InstallerContents(SortedMap<String, byte[]> environmentScripts, long unpackedSize) {}
