package io.sdkfactory.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.store.Digest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the spec that decides an SDK's content. A request may carry part of one.
 *
 * @param template covers the template's content and the files that it bundles
 * @param scripts covers the scripts that run in the sandbox
 * @param publicUrl the service's address, where the SDK has it built in
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Lock(
    int version,
    @Nullable Digest builderImage,
    @Nullable Digest template,
    @Nullable Digest scripts,
    @Nullable String publicUrl,
    Map<String, Repository> repositories,
    List<Deb> packages) {
  public static final int VERSION = 1;
  public static final Lock EMPTY = new Lock(VERSION, null, null, null, null, null, null);

  public Lock(
      int version,
      @Nullable Digest builderImage,
      @Nullable Digest template,
      @Nullable Digest scripts,
      @Nullable String publicUrl,
      @Nullable Map<String, Repository> repositories,
      @Nullable List<Deb> packages) {
    this.version = version;
    this.builderImage = builderImage;
    this.template = template;
    this.scripts = scripts;
    this.publicUrl = publicUrl;
    this.repositories =
        repositories == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(repositories));
    this.packages = packages == null ? List.of() : packages.stream().sorted(Deb.ORDER).toList();
  }

  /** A git repository at one commit. The URL is the upstream one, never a mirror's. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Repository(@Nullable String url, String commit) {}

  /** One Debian package file, and the half of the SDK that it is unpacked into. */
  public record Deb(Side side, String name, String version, Digest sha256) {
    private static final Comparator<Deb> ORDER =
        Comparator.comparing(Deb::side).thenComparing(Deb::name);
  }
}
