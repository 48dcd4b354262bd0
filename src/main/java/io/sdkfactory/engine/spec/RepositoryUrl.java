package io.sdkfactory.engine.spec;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.platform.settings.Settings;
import java.util.Optional;
import java.util.regex.Pattern;

/** Which git URLs a spec may name. */
public final class RepositoryUrl {
  private static final Pattern REMOTE =
      Pattern.compile(
          "(https?|git)://[^/@]+/.+|ssh://(\\w[\\w.-]*@)?[\\w\\[][^/@]*/.+|\\w[\\w.-]*@\\w[\\w.-]*:[\\w/~].*");
  private static final Pattern WITH_SECRET =
      Pattern.compile("https?://[^/]*@.*|ssh://[^/@]*:[^/@]*@.*");
  // Two dots, or an encoded dot or slash, would let a URL climb out of an allowed prefix.
  private static final String CLIMBS = "(?=.*(/\\.\\.|%2[eEfF]))";

  private final Pattern refused;

  public RepositoryUrl(Settings settings) {
    refused =
        Pattern.compile(
            settings
                .allowedRepositories()
                .map(
                    prefixes ->
                        prefixes.stream()
                            .map(RepositoryUrl::asRegex)
                            .collect(joining("|", "^(?:" + CLIMBS + "|(?!", "))")))
                .orElse("(?!)"));
  }

  /** Matches at the start of each URL that the operator has not allowed, in Java and in Python. */
  public Pattern refused() {
    return refused;
  }

  public Optional<String> fault(String url) {
    if (WITH_SECRET.matcher(url).matches()) {
      return Optional.of(
          "holds credentials, which would be published with the spec; ask the operator for a named credential");
    }
    if (!REMOTE.matcher(url).matches()) {
      return Optional.of("must be an https://, http://, ssh:// or git:// URL, or user@host:path");
    }
    return refused.matcher(url).find()
        ? Optional.of("is not among the repositories that the operator allows")
        : Optional.empty();
  }

  /** Returns the name of the folder that git would clone a URL to. */
  public static String folderName(String url) {
    return url.replaceFirst("(\\.git)?/*$", "")
        .replaceFirst(".*[/:]", "")
        .replaceAll("[^\\w.-]|^[._-]|^$", "x");
  }

  /**
   * Turns a prefix into a pattern that ends at a slash, so that allowing a host allows no longer
   * name.
   */
  private static String asRegex(String prefix) {
    String literal = prefix.strip().replaceAll("\\W", "\\\\$0");
    return prefix.strip().matches(".*[/:]") ? literal : literal + "(?:/|\\.git/?$|$)";
  }
}
