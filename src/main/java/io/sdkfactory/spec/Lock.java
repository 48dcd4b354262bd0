package io.sdkfactory.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.store.Digest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the spec that decides an SDK's content. A request may carry part of one.
 *
 * @param template covers the template's content and the files that it bundles
 * @param scripts covers the scripts that run in the sandbox
 * @param publicUrl the service's address, where the SDK has it built in
 * @param selection what a project settled on
 * @param layers those that the spec names for the layer index, and those that they need
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Lock(
    @Schema(defaultValue = "1") int version,
    @Nullable Digest builderImage,
    @Nullable Digest template,
    @Nullable Digest scripts,
    @Nullable String publicUrl,
    Map<String, Repository> repositories,
    @Nullable Selection selection,
    List<Revision> revisions,
    List<Deb> packages,
    List<NamedLayer> layers) {
  public static final int VERSION = 1;
  public static final Lock EMPTY =
      new Lock(VERSION, null, null, null, null, Map.of(), null, List.of(), List.of());

  public Lock {
    repositories = Collections.unmodifiableMap(new TreeMap<>(repositories));
    revisions = revisions.stream().distinct().sorted(Revision.ORDER).toList();
    packages = packages.stream().sorted(Deb.ORDER).toList();
    layers = layers.stream().sorted(Comparator.comparing(NamedLayer::name)).toList();
  }

  /** Creates a lock that has no layers from the layer index. */
  public Lock(
      int version,
      @Nullable Digest builderImage,
      @Nullable Digest template,
      @Nullable Digest scripts,
      @Nullable String publicUrl,
      Map<String, Repository> repositories,
      @Nullable Selection selection,
      List<Revision> revisions,
      List<Deb> packages) {
    this(
        version,
        builderImage,
        template,
        scripts,
        publicUrl,
        repositories,
        selection,
        revisions,
        packages,
        List.of());
  }

  /** Returns a copy with other values for the parts that only parsing the recipes can give. */
  public Lock withParsed(@Nullable Selection selection, List<Revision> revisions) {
    return new Lock(
        version,
        builderImage,
        template,
        scripts,
        publicUrl,
        repositories,
        selection,
        revisions,
        packages,
        layers);
  }

  /**
   * Returns a copy with other values for the parts that come from the installation, not the
   * sources.
   */
  public Lock withInstallation(
      @Nullable Digest builderImage,
      @Nullable Digest template,
      @Nullable Digest scripts,
      @Nullable String publicUrl) {
    return new Lock(
        version,
        builderImage,
        template,
        scripts,
        publicUrl,
        repositories,
        selection,
        revisions,
        packages,
        layers);
  }

  /** Returns the part of this lock that a checkout alone gives. */
  public Lock beforeParsing() {
    return withParsed(null, List.of());
  }

  /** Returns this lock, with the commits of another wherever it has none of its own. */
  public Lock withCommitsOf(Lock other) {
    Map<String, Repository> allRepositories = new HashMap<>(other.repositories);
    allRepositories.putAll(repositories);
    List<Revision> allRevisions = new ArrayList<>(revisions);
    other.revisions.stream()
        .filter(theirs -> commitOf(theirs).isEmpty())
        .forEach(allRevisions::add);
    return new Lock(
        version,
        builderImage,
        template,
        scripts,
        publicUrl,
        allRepositories,
        selection,
        allRevisions,
        packages,
        layers);
  }

  /** Returns the commit that this lock has for the branch that a recipe follows. */
  public Optional<String> commitOf(Revision floating) {
    return revisions.stream()
        .filter(ours -> ours.url().equals(floating.url()) && ours.ref().equals(floating.ref()))
        .map(Revision::commit)
        .findFirst();
  }

  /**
   * A git repository at one commit. The URL is the upstream one, never a mirror's.
   *
   * @param commit the one that upstream has, before any patch
   * @param describe the nearest tag and how far back it is, as {@code TAG-N} or {@code untagged};
   *     and after a space the same with lightweight tags, if that differs
   */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public record Repository(
      @Nullable String url, String commit, List<Patch> patches, @Nullable String describe) {
    /** Creates a pin that says nothing about the repository's tags. */
    public Repository(@Nullable String url, String commit, List<Patch> patches) {
      this(url, commit, patches, null);
    }
  }

  /**
   * Where a layer from the layer index lies, so that a build from this lock needs no index.
   *
   * @param repository one of the lock's; null, like the path, if the project has the layer itself
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record NamedLayer(String name, @Nullable String repository, @Nullable String path) {}

  /** A patch that kas applies to a repository. */
  public record Patch(String path, Digest sha256) {}

  /**
   * The source of a recipe that follows a branch or a tag.
   *
   * @param variable the SRCREV variable that pins it; null if its URL names a tag
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Revision(
      String recipe, @Nullable String variable, String url, String ref, String commit) {
    private static final Comparator<Revision> ORDER =
        Comparator.comparing(Revision::recipe)
            .thenComparing(Revision::url)
            .thenComparing(Revision::ref)
            .thenComparing(Revision::toString);

    public Revision at(String otherCommit) {
      return new Revision(recipe, variable, url, ref, otherCommit);
    }
  }

  /** One Debian package file, and the half of the SDK that it is unpacked into. */
  public record Deb(Side side, String name, String version, Digest sha256) {
    private static final Comparator<Deb> ORDER =
        Comparator.comparing(Deb::side).thenComparing(Deb::name);
  }
}
