package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The packages of one half of an SDK. An eSDK's manifest lists recipes, and may be empty. */
public record Manifest(List<Entry> entries) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_ENTRIES = 100_000;
  private static final Pattern LINE =
      Pattern.compile("\\s*(\\p{Graph}{1,255})\\s+(\\p{Graph}{1,255})\\s+(\\p{Graph}{1,255})\\s*");

  /** One line: {@code name architecture version}. */
  public record Entry(String name, String architecture, String version) {}

  public static Manifest read(Path file) throws IOException {
    String shown = file.getFileName().toString();
    try (InputStream content =
        new ByteLimit(MAX_BYTES, shown).charging(Files.newInputStream(file))) {
      return parse(new String(content.readAllBytes(), UTF_8), shown);
    }
  }

  static Manifest parse(String text, String shown) throws MalformedSdkException {
    Set<Entry> entries = new LinkedHashSet<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      Matcher fields = LINE.matcher(line);
      if (fields.matches()) {
        entries.add(new Entry(fields.group(1), fields.group(2), fields.group(3)));
        if (entries.size() > MAX_ENTRIES) {
          throw new MalformedSdkException(shown + " lists over " + MAX_ENTRIES + " packages");
        }
      } else if (!line.isBlank()) {
        throw new MalformedSdkException(
            "line %d of %s is not 'name architecture version'".formatted(number, shown));
      }
    }
    return new Manifest(List.copyOf(entries));
  }

  public Set<String> names() {
    return entries.stream().map(Entry::name).collect(Collectors.toSet());
  }
}
