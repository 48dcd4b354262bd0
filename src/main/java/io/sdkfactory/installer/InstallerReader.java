package io.sdkfactory.installer;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;

/** Walks an installer's whole payload once. Nothing is written to disk. */
public final class InstallerReader {
  private static final String SCRIPT_PREFIX = "environment-setup-";
  private static final Pattern SCRIPT_NAME =
      Pattern.compile(SCRIPT_PREFIX + "[A-Za-z0-9._+-]{1,160}");
  private static final int MAX_SCRIPTS = 16;
  private static final int MAX_SCRIPT_BYTES = 1 << 20;

  private final long maxUnpackedBytes;

  public InstallerReader(long maxUnpackedBytes) {
    this.maxUnpackedBytes = maxUnpackedBytes;
  }

  public InstallerContents read(InputStream installer) throws MalformedSdkException {
    SortedMap<String, byte[]> scripts = new TreeMap<>();
    long size = 0;
    try (Payload payload = new Payload(installer, maxUnpackedBytes)) {
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String name = entry.getName().replaceFirst("^(\\./+)+", "");
        if (name.startsWith(SCRIPT_PREFIX) && !name.contains("/")) {
          checkScript(name, entry, scripts.keySet());
          byte[] script =
              new CappedStream(payload.content(), MAX_SCRIPT_BYTES, name).readAllBytes();
          scripts.put(name, script);
          size += script.length;
        } else {
          size +=
              new CappedStream(payload.content(), maxUnpackedBytes - size, "the payload")
                  .transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (MalformedSdkException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Archive parsers answer damaged input with unchecked exceptions too.
      throw new MalformedSdkException("the installer's payload is damaged", e);
    }
    if (scripts.isEmpty()) {
      throw new MalformedSdkException("the installer holds no environment-setup script");
    }
    return new InstallerContents(scripts, size);
  }

  private static void checkScript(String name, ArchiveEntry entry, Set<String> earlier)
      throws MalformedSdkException {
    if (!SCRIPT_NAME.matcher(name).matches()) {
      throw new MalformedSdkException("'" + name + "' is not a plain name for a script");
    }
    if (!Payload.isRegularFile(entry)) {
      throw new MalformedSdkException(name + " is not a regular file");
    }
    // The later one would be installed, whichever of them we had signed.
    if (earlier.contains(name)) {
      throw new MalformedSdkException(name + " is in the payload twice");
    }
    if (earlier.size() == MAX_SCRIPTS) {
      throw new MalformedSdkException(
          "the installer holds over " + MAX_SCRIPTS + " environment-setup scripts");
    }
  }
}
