package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.core.Digest;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The Yocto engine's part of a lock.
 *
 * @param publicUrl the service's address, where the SDK has it built in
 * @param selection what a project settled on
 * @param layers those that the spec names for the layer index, and those that they need
 */
@RecordBuilder
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record YoctoLock(
    @Nullable String publicUrl,
    Map<String, Repository> repositories,
    @Nullable Selection selection,
    List<Revision> revisions,
    List<NamedLayer> layers)
    implements YoctoLockBuilder.With {
  public static final YoctoLock EMPTY = new YoctoLock(null, Map.of(), null, List.of(), List.of());

  public YoctoLock {
    repositories = Collections.unmodifiableMap(new TreeMap<>(repositories));
    revisions = revisions.stream().distinct().sorted(Revision.ORDER).toList();
    layers = layers.stream().sorted(Comparator.comparing(NamedLayer::name)).toList();
  }

  YoctoLock withCommitsOf(YoctoLock other) {
    Map<String, Repository> allRepositories = new HashMap<>(other.repositories);
    allRepositories.putAll(repositories);
    List<Revision> allRevisions = new ArrayList<>(revisions);
    other.revisions.stream()
        .filter(theirs -> commitOf(theirs).isEmpty())
        .forEach(allRevisions::add);
    return withRepositories(allRepositories).withRevisions(allRevisions);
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
      @Nullable String url, String commit, List<Patch> patches, @Nullable String describe) {}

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
}
