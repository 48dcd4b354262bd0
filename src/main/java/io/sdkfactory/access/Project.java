package io.sdkfactory.access;

import io.sdkfactory.spec.Fields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A project's options. A project exists as soon as something names it.
 *
 * @param anonymousRead whether its SDKs and channels can be read without a token
 * @param protectChannelCaches whether its channels build from caches that no other spec can write
 * @param keepCount how many SDKs of each spec are kept, however old
 * @param keepDays for how long every SDK is kept, however many there are
 * @param forbidWaivers whether its SDKs have to pass every check
 */
public record Project(
    String name,
    boolean anonymousRead,
    boolean protectChannelCaches,
    @Nullable Integer keepCount,
    @Nullable Integer keepDays,
    boolean forbidWaivers) {

  /** Creates a project that allows waivers. */
  public Project(
      String name,
      boolean anonymousRead,
      boolean protectChannelCaches,
      @Nullable Integer keepCount,
      @Nullable Integer keepDays) {
    this(name, anonymousRead, protectChannelCaches, keepCount, keepDays, false);
  }

  static Project withDefaults(String name) {
    return new Project(name, false, false, null, null);
  }

  /**
   * Returns a copy with the options that a document names changed. A limit of 0 removes the limit.
   */
  public Project changedBy(Fields fields) {
    return new Project(
        name,
        fields.flag("anonymousRead").orElse(anonymousRead),
        fields.flag("protectChannelCaches").orElse(protectChannelCaches),
        limit(fields.count("keepCount"), keepCount),
        limit(fields.count("keepDays"), keepDays),
        fields.flag("forbidWaivers").orElse(forbidWaivers));
  }

  private static @Nullable Integer limit(Optional<Integer> given, @Nullable Integer present) {
    return given.isEmpty() ? present : given.filter(limit -> limit > 0).orElse(null);
  }
}
