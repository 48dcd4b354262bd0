package io.sdkfactory.spec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.store.Digest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid request with every default filled in. Parts that say nothing are null or empty, and so
 * are left out of the canonical form: adding a field to this record changes no existing digest.
 *
 * <p>It has a template or a {@link #source project}. Only a project can leave machine and distro
 * open, and only a kas project the image.
 *
 * @param init the shell line that makes the build folder of a repo or git project
 * @param conf lines for local.conf
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Spec(
    String project,
    @Nullable String template,
    @Nullable KasProject kas,
    @Nullable String machine,
    @Nullable String distro,
    @Nullable String image,
    @Nullable String multiconfig,
    Kind kind,
    String host,
    @Nullable String builder,
    @Nullable Packages packages,
    List<String> features,
    List<Layer> layers,
    Map<String, String> variables,
    @Nullable Extensible extensible,
    List<Companion> companions,
    @Nullable Lock lock,
    @Nullable Tests tests,
    @Nullable RepoProject repo,
    @Nullable GitProject git,
    @Nullable SetupProject setup,
    @Nullable String init,
    @Nullable String conf) {

  public Spec {
    features = List.copyOf(new TreeSet<>(features));
    layers =
        layers.stream()
            .distinct()
            .sorted(
                Comparator.comparing(Layer::url)
                    .thenComparing(layer -> String.valueOf(layer.name())))
            .toList();
    variables = Collections.unmodifiableMap(new TreeMap<>(variables));
    companions = List.copyOf(new TreeSet<>(companions));
  }

  public Digest digest() {
    return Digest.of(CanonicalJson.write(this));
  }

  /**
   * Returns the digest of this spec with its resolved lock, in place of any pins that the request
   * gave.
   */
  public Digest inputDigest(Lock resolved) {
    return with(extensible, resolved, tests).digest();
  }

  public Spec withLock(@Nullable Lock pins) {
    return with(extensible, pins, tests);
  }

  /**
   * Returns a copy with this update channel, if the spec is for an eSDK and names no channel yet.
   */
  public Spec withUpdateChannelUnlessSet(String channel) {
    return extensible == null || extensible.updateChannel() != null
        ? this
        : with(
            new Extensible(
                extensible.type(),
                extensible.includeToolchain(),
                extensible.includePkgdata(),
                channel),
            lock,
            tests);
  }

  /** Returns the project, in whichever form. It is null for a spec with a template. */
  public @Nullable ProjectSource source() {
    return Stream.<@Nullable ProjectSource>of(kas, repo, git, setup)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  public List<Layer> layersByUrl() {
    return layers.stream().filter(layer -> layer.name() == null).toList();
  }

  /** Returns the layers that are to be looked up in the layer index. */
  public List<String> layerNames() {
    return layers.stream().flatMap(layer -> Stream.ofNullable(layer.name())).toList();
  }

  /** Returns what is built: what the spec asks for, or else what the project chose. */
  public Selection selection(Lock resolved) {
    return requireNonNullElseGet(
        resolved.selection(),
        () -> new Selection(requireNonNull(machine), requireNonNull(distro), image, multiconfig));
  }

  public Packages requestedPackages() {
    return requireNonNullElse(packages, Packages.NONE);
  }

  public Lock pins() {
    return requireNonNullElse(lock, Lock.EMPTY);
  }

  /** Returns the names of the checks that may fail. */
  public List<String> waivers() {
    return tests == null ? List.of() : tests.waive();
  }

  public Spec withoutWaivers() {
    return with(extensible, lock, null);
  }

  /** Returns the spec as it is shown. One that is stored may hold what a request no longer can. */
  public Spec withSecretsMasked() {
    return with(extensible, lock, tests, true);
  }

  private Spec with(@Nullable Extensible options, @Nullable Lock pins, @Nullable Tests testing) {
    return with(options, pins, testing, false);
  }

  private Spec with(
      @Nullable Extensible options, @Nullable Lock pins, @Nullable Tests testing, boolean masks) {
    Map<String, String> values = new TreeMap<>(variables);
    values.replaceAll((name, value) -> masks ? Secrets.masked(name, value) : value);
    return new Spec(
        project,
        template,
        kas,
        machine,
        distro,
        image,
        multiconfig,
        kind,
        host,
        builder,
        packages,
        features,
        layers,
        values,
        options,
        companions,
        pins,
        testing,
        repo,
        git,
        setup,
        masks && init != null ? Secrets.masked(init) : init,
        masks && conf != null ? Secrets.masked(conf) : conf);
  }
}
