package io.sdkfactory.core.wire;

/**
 * How old one set of vulnerability records is.
 *
 * @param feed a Debian release, {@code cve}, or {@code kev} for CISA's list
 */
public record DataAge(String feed, String newestRecord, String importedAt) {
  public String described() {
    return "%s: newest record of %s, imported at %s".formatted(feed, newestRecord, importedAt);
  }
}
