package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;

/**
 * What an installer holds, apart from how it is packed: compression, order, owners and times.
 *
 * @param entries for each path, its type, mode, and digest or link target
 */
public record FileListing(SortedMap<String, String> entries) {
  /**
   * The key for the installer's own script. It cannot clash, as no payload path starts with a
   * slash.
   */
  public static final String SCRIPT = "/ (the installer's script)";

  private static final int MAX_BYTES = 64 << 20;
  private static final int MOST_READ = 250_000;
  private static final int MAX_VERSION_BYTES = 1 << 20;
  private static final Pattern VERSION_FILE = Pattern.compile("version-[^/]*");
  private static final Pattern TIMESTAMP = Pattern.compile("(?dm)(?<=^Timestamp: )\\d+$");

  /**
   * Lists an installer's files. The checkpoint is called on each read, and may throw to stop the
   * work.
   */
  public static FileListing of(InputStream installer, long maxUnpackedBytes, Runnable checkpoint)
      throws IOException {
    SortedMap<String, String> entries = new TreeMap<>();
    ByteLimit room = new ByteLimit(MAX_BYTES, "the list of the payload's files");
    try (Payload payload = Payload.within(installer, maxUnpackedBytes, "the payload", checkpoint)) {
      entries.put(
          SCRIPT, digestWithout(InstallerHeader.PAYLOAD_DIGEST, payload.header().text()).hex());
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String path = PayloadWalk.safeName(entry);
        String description = describe(path, entry, payload.content(), entries);
        room.charge(path.length() + description.length() + "\"\":\"\",".length());
        // Record both entries for a repeated path, as the first can have effects that outlast the
        // second. A derived installer names its base's folders again, which changes nothing.
        if (!(entry.isDirectory() && description.equals(entries.get(path)))) {
          entries.merge(
              path, description, (first, second) -> Digest.of(first) + ", then " + second);
        }
      }
    }
    return new FileListing(entries);
  }

  /** Reads what {@link #compressed} made. */
  public static FileListing read(InputStream compressed) throws IOException {
    InputStream json =
        new ByteLimit(MAX_BYTES, "the list of files").charging(new GZIPInputStream(compressed));
    SortedMap<String, String> entries = new TreeMap<>();
    try (JsonParser parser = Json.MAPPER.createParser(json)) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      for (String path = parser.nextFieldName(); path != null; path = parser.nextFieldName()) {
        String description = parser.nextTextValue();
        if (description == null || entries.size() == MOST_READ) {
          throw new IOException("it has to map each path to a text, for " + MOST_READ + " at most");
        }
        entries.put(path, description);
      }
      if (!isObject) {
        throw new IOException("it is not a JSON object");
      }
    }
    return new FileListing(entries);
  }

  public byte[] compressed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Json.MAPPER.writeValue(new GZIPOutputStream(bytes), entries);
    return bytes.toByteArray();
  }

  public Digest digest() throws IOException {
    MessageDigest hash = Digest.newHash();
    Json.MAPPER.writeValue(new DigestOutputStream(OutputStream.nullOutputStream(), hash), entries);
    return Digest.of(hash);
  }

  private static String describe(
      String path, ArchiveEntry entry, InputStream content, SortedMap<String, String> earlier)
      throws IOException {
    if (!(entry instanceof TarArchiveEntry tar)) {
      return entry.isDirectory() ? "folder" : "file " + digestOf(path, content);
    }
    if (tar.isLink()) {
      // Which of two hard links holds the content depends on their order.
      String target = PayloadWalk.plainPath(tar.getLinkName());
      return tar.getLinkName().startsWith("/") || !earlier.containsKey(target)
          ? "hard link " + tar.getLinkName()
          : earlier.getOrDefault(target, "");
    }
    if (tar.isSymbolicLink()) {
      return "link " + tar.getLinkName();
    }
    String mode = Integer.toOctalString(tar.getMode() & 07777);
    if (tar.isDirectory() || tar.isFIFO()) {
      return (tar.isFIFO() ? "pipe " : "folder ") + mode;
    }
    return "file " + mode + " " + digestOf(path, content);
  }

  private static Digest digestOf(String path, InputStream content) throws IOException {
    if (!VERSION_FILE.matcher(path).matches()) {
      return Digest.of(content);
    }
    byte[] text = new ByteLimit(MAX_VERSION_BYTES, path).charging(content).readAllBytes();
    return digestWithout(TIMESTAMP, new String(text, ISO_8859_1));
  }

  /**
   * Digests a text without its varying part. That part is only digits, so no code can hide in it.
   */
  private static Digest digestWithout(Pattern varying, String text) {
    return Digest.of(varying.matcher(text).replaceFirst("0").getBytes(ISO_8859_1));
  }
}
