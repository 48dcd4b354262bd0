package io.sdkfactory.core.advisory;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of a file of records before any is used, so that a damaged one changes nothing. It
 * leaves them in files that are each small enough for a request and for a transaction.
 */
public final class AdvisoryBatches {
  private static final int BATCH_BYTES = 2 << 20;
  private static final int MOST_BATCHES = 2000;

  private final Path folder;
  private final List<Path> batches = new ArrayList<>();
  private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
  private final Map<String, Advisory> newest = new TreeMap<>();

  private AdvisoryBatches(Path folder) {
    this.folder = folder;
  }

  /** The source is not a sound file of records. */
  public static final class Unreadable extends IOException {
    Unreadable(String name, @Nullable String reason) {
      super(name + " cannot be imported: " + StringUtils.substringBefore(reason, "\n"));
    }
  }

  /**
   * Reads JSON, which may be gzipped, or a zip or a folder of such files. The last batch has the
   * newest record of each feed, and so tells the whole import's age.
   */
  public static List<Path> of(Path source, String name, Path folder) throws IOException {
    AdvisoryBatches found = new AdvisoryBatches(folder);
    if (Files.isDirectory(source)) {
      for (Path file : Trees.list(source)) {
        if (file.toString().endsWith(".json") && Files.isRegularFile(file)) {
          found.addFile(file, file.toString(), false);
        }
      }
    } else {
      found.addFile(source, name, true);
    }
    if (found.newest.isEmpty()) {
      throw new Unreadable(
          name, "it has no OSV record for Debian, no CVE JSON 5 record, and no list of CISA's");
    }
    for (Advisory advisory : found.newest.values()) {
      found.batch.writeBytes(Json.MAPPER.writeValueAsBytes(advisory));
    }
    found.endBatch();
    return found.batches;
  }

  public static List<Advisory> read(Path batch) throws IOException {
    try (MappingIterator<Advisory> all =
        Json.MAPPER.readerFor(Advisory.class).readValues(batch.toFile())) {
      return all.readAll();
    }
  }

  private void addFile(Path file, String name, boolean mayHoldAZip) throws IOException {
    try (InputStream content = new BufferedInputStream(Files.newInputStream(file))) {
      content.mark(2);
      int magic = content.read() << 8 | content.read();
      content.reset();
      if (magic == 0x504b) {
        addZip(file, mayHoldAZip);
      } else {
        addRecords(magic == 0x1f8b ? new GZIPInputStream(content) : content, name);
      }
    } catch (ZipException | EOFException e) {
      throw new Unreadable(name, "it is damaged or cut short (" + e.getMessage() + ")");
    }
  }

  /** The CVE Program's download is a zip in a zip. */
  private void addZip(Path file, boolean mayHoldAZip) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
        ZipEntry entry = entries.nextElement();
        try (InputStream content = zip.getInputStream(entry)) {
          if (entry.getName().endsWith(".json") && !entry.getName().startsWith("__MACOSX/")) {
            addRecords(content, entry.getName());
          } else if (mayHoldAZip && entry.getName().endsWith(".zip")) {
            Files.copy(content, folder.resolve("inner"), StandardCopyOption.REPLACE_EXISTING);
            addFile(folder.resolve("inner"), entry.getName(), false);
          }
        }
      }
    }
  }

  private void addRecords(InputStream content, String name) throws IOException {
    try (MappingIterator<JsonNode> records =
        Json.MAPPER.readerFor(JsonNode.class).readValues(content)) {
      while (records.hasNextValue()) {
        for (Advisory advisory : advisoriesIn(records.nextValue())) {
          advisory
              .feeds()
              .forEach(
                  feed ->
                      newest.merge(
                          feed,
                          advisory,
                          BinaryOperator.maxBy(Comparator.comparing(Advisory::modified))));
          batch.writeBytes(Json.MAPPER.writeValueAsBytes(advisory));
          if (batch.size() > BATCH_BYTES) {
            endBatch();
          }
        }
      }
    } catch (JsonProcessingException | CharConversionException | IllegalArgumentException e) {
      throw new Unreadable(name, e.getMessage());
    }
  }

  private static List<Advisory> advisoriesIn(JsonNode record) throws JsonProcessingException {
    if (record.has("claims")) {
      return List.of(Json.MAPPER.treeToValue(record, Advisory.class));
    }
    if (record.has("cveMetadata")) {
      return List.of(CveRecords.read(record));
    }
    if (record.has("id") && record.has("modified")) {
      return List.of(OsvRecords.read(record));
    }
    String released = StringUtils.left(record.path("dateReleased").asText(), 19);
    return record
        .path("vulnerabilities")
        .valueStream()
        .filter(one -> one.has("cveID"))
        .map(one -> one.path("cveID").asText())
        .map(id -> new Advisory(Advisory.EXPLOITED, id, released, List.of(id), "", "", List.of()))
        .toList();
  }

  private void endBatch() throws IOException {
    Validate.isTrue(batches.size() < MOST_BATCHES, "its records come to over 4 GB");
    batches.add(Files.write(folder.resolve("batch-" + batches.size()), batch.toByteArray()));
    batch.reset();
  }
}
