package io.sdkfactory.client.commands;

import io.sdkfactory.client.CachedSdks;
import io.sdkfactory.client.Failure;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List and remove the SDKs in this machine's cache.")
final class CacheCommands extends ClientCommand {
  private static final String LIMIT = "SDK_FACTORY_CACHE_SIZE";
  private static final Pattern SIZE = Pattern.compile("(\\d{1,6}) ?(?:([KMGT])I?B?)?");

  @Command(description = "List them, the last used first.")
  void list() throws IOException {
    show(new CachedSdks(client.cache()).list());
  }

  @Command(description = "Remove those that were used longest ago, until the rest fit. Lists them.")
  void prune(
      @Option(
              names = "--max-size",
              paramLabel = "SIZE",
              description = "Such as 5G; 0 removes all (" + LIMIT + "; 20G).")
          @Nullable String size)
      throws IOException {
    show(
        new CachedSdks(client.cache())
            .prune(size == null ? limit(client) : bytesIn(size), false, client.terminal));
  }

  /** Prunes after an installation. */
  static void keepWithinLimit(Client client) {
    try {
      new CachedSdks(client.cache())
          .prune(limit(client), true, client.terminal)
          .forEach(
              gone ->
                  client.terminal.note(
                      "Removed SDK %s from the cache, to fit %s.".formatted(gone.sdk(), LIMIT)));
    } catch (IOException | UncheckedIOException | Failure e) {
      client.terminal.note("The cache could not be pruned: " + Failure.of(e).getMessage());
    }
  }

  private static long limit(Client client) {
    return bytesIn(client.variable(LIMIT).orElse("20G"));
  }

  private static long bytesIn(String size) {
    Matcher parts = SIZE.matcher(size.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches() || (parts.group(2) == null && !parts.group(1).equals("0"))) {
      throw Failure.usage("'" + size + "' is not a size for the cache, such as 500M or 20G.");
    }
    int unit = parts.group(2) == null ? 0 : 1 + "KMGT".indexOf(parts.group(2));
    return Long.parseLong(parts.group(1)) << (10 * unit);
  }

  private void show(List<CachedSdks.Entry> entries) {
    Table<CachedSdks.Entry> table =
        new Table<CachedSdks.Entry>()
            .column("SDK", CachedSdks.Entry::sdk)
            .column("BYTES", CachedSdks.Entry::bytes)
            .column("LAST USED", CachedSdks.Entry::lastUsed)
            .column("INSTALLER", CachedSdks.Entry::installer);
    client.print(Json.object("items", entries), () -> table.show(entries));
  }
}
