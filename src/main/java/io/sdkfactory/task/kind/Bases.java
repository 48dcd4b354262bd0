package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.From;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Packages;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.engine.spec.Tests;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Scope;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;

/** Works out which published SDK a request adds its packages to, and whether it may. */
@Singleton
record Bases(
    Catalogue catalogue,
    Channels channels,
    Artifacts artifacts,
    Templates templates,
    Engines engines,
    Projects projects) {
  static final String USE_DEVTOOL =
      "Add to it where it is installed, with 'devtool sdk-install RECIPE'.";
  private static final String REFRESH = "Run 'sdk-factory refresh', or name another base.";

  Derivation of(Spec asked, Caches caches) {
    if (!asked.buildsOnAnother()) {
      return new Derivation(asked, caches, Lock.EMPTY, List.of());
    }
    List<Sdk> line = lineOf(startOf(asked), asked.project());
    line.forEach(this::requireFit);
    Sdk start = line.get(0);
    Spec whole = asked.from() == null ? asked : withAllOf(namedIn(line, asked.from()), asked);
    requireSame(asked.leavesAllToItsBase() ? whole.withHost(asked.host()) : asked, start);
    List<Sdk> usable =
        line.stream()
            .dropWhile(sdk -> !whole.requestedPackages().includes(sdk.spec().requestedPackages()))
            .toList();
    Spec spec = usable.isEmpty() ? whole : inheriting(whole, usable.get(0));
    requireBuildable(spec);
    return new Derivation(spec, caches.atMost(start.caches()), start.lock(), usable);
  }

  /** Returns an SDK, its base, and so on. */
  List<Sdk> lineOf(String id, String project) {
    List<Sdk> line = new ArrayList<>();
    for (String next = id; next != null; next = line.get(line.size() - 1).lock().base()) {
      String wanted = next;
      line.add(
          catalogue
              .find(catalogue.completeId(wanted, new Scope(Set.of(project))))
              .filter(sdk -> sdk.spec().project().equals(project))
              .orElseThrow(() -> absent(project, "SDK " + wanted)));
    }
    return line;
  }

  /** Tells whether the base is already all that the spec asks for. */
  boolean suffices(Derivation plan) {
    Sdk base = plan.base();
    return base != null
        && base.spec().requestedPackages().includes(plan.spec().requestedPackages())
        && plan.mayExtendBase()
        && (plan.spec().companions().isEmpty() || hasImage(base));
  }

  /**
   * A whole build with the base's pins could still come out otherwise, as when a template changes.
   */
  void requireUnchanged(Sdk base, List<SdkPackage> now) {
    Function<SdkPackage, String> named = one -> one.name() + " " + one.version();
    Set<String> present = now.stream().map(named).collect(Collectors.toSet());
    List<String> lost =
        catalogue.allPackagesOf(base.id()).stream()
            .map(named)
            .filter(one -> !present.contains(one))
            .toList();
    if (!lost.isEmpty()) {
      throw new BuildFailure(
          FailureCode.PACKAGE_CONFLICT,
          "The base's %s would have to change"
              .formatted(StringUtils.abbreviate(String.join(", ", lost), 500)),
          REFRESH);
    }
  }

  private String startOf(Spec asked) {
    From from = asked.from();
    String named =
        ObjectUtils.firstNonNull(
            asked.pins().base(), asked.pins().keep(), from == null ? null : from.sdk());
    if (named != null) {
      return named;
    }
    String name = requireNonNull(requireNonNull(from).channel());
    return channels
        .find(name)
        .filter(channel -> channel.project().equals(asked.project()))
        .map(Channel::sdkId)
        .orElseThrow(() -> absent(asked.project(), "channel " + name + " that names an SDK"));
  }

  /** A lock may hold a derived spec at an earlier SDK of its channel, but not at a stranger. */
  private Sdk namedIn(List<Sdk> line, From from) {
    return line.stream()
        .filter(
            sdk ->
                from.channel() == null
                    ? sdk.id().startsWith(requireNonNull(from.sdk()))
                    : channels.hasNamed(from.channel(), sdk.id()))
        .findFirst()
        .orElseThrow(() -> unfit(line.get(0), "does not come from what 'from' names", REFRESH));
  }

  private static Spec withAllOf(Sdk named, Spec asked) {
    Packages own = named.spec().requestedPackages();
    Packages packages =
        new Packages(own.target(), own.host(), own.exclude(), List.of())
            .plus(asked.requestedPackages());
    return named
        .spec()
        .with()
        .from(asked.from())
        .packages(packages.equals(Packages.NONE) ? null : packages)
        .companions(asked.companions())
        .lock(asked.lock())
        .tests(asked.tests())
        .build();
  }

  private Spec inheriting(Spec spec, Sdk base) {
    List<String> waivers =
        Stream.concat(base.spec().waivers().stream(), spec.waivers().stream()).toList();
    Stream<Companion> image = hasImage(base) ? Stream.of(Companion.CONTAINER) : Stream.empty();
    return spec.withTests(waivers.isEmpty() ? null : new Tests(waivers))
        .withCompanions(Stream.concat(spec.companions().stream(), image).toList());
  }

  private boolean hasImage(Sdk sdk) {
    return artifacts.file(ArtifactKind.IMAGE, sdk.id(), ImageFiles.MANIFEST).isPresent();
  }

  private void requireFit(Sdk sdk) {
    if (sdk.spec().kind() == Kind.EXTENSIBLE) {
      throw unfit(sdk, "is an extensible SDK", USE_DEVTOOL);
    }
    if (sdk.tests().status() != TestReport.Status.PASSED) {
      throw unfit(sdk, "has not been tested", REFRESH);
    }
    if (!catalogue.isSound(sdk.id())) {
      throw unfit(
          sdk, "has been withdrawn, has expired, is damaged, or has a revoked key", REFRESH);
    }
  }

  private static void requireSame(Spec asked, Sdk start) {
    JsonNode ours = essenceOf(asked);
    JsonNode theirs = essenceOf(start.spec());
    List<String> differing =
        Stream.concat(ours.propertyStream(), theirs.propertyStream())
            .map(Map.Entry::getKey)
            .filter(field -> !ours.path(field).equals(theirs.path(field)))
            .distinct()
            .toList();
    if (!differing.isEmpty()) {
      throw unfit(start, "differs from the spec in " + String.join(" and ", differing), REFRESH);
    }
  }

  /** Returns the fields that an SDK and its base have to agree on. */
  private static JsonNode essenceOf(Spec spec) {
    return CanonicalJson.tree(spec)
        .<ObjectNode>without(List.of("from", "packages", "companions", "tests", "lock"))
        .put("packages.exclude", spec.requestedPackages().exclude().toString());
  }

  /** The parser could not ask the engine, as it did not know the base's. */
  private void requireBuildable(Spec spec) {
    Template template =
        Optional.ofNullable(spec.template())
            .flatMap(templates::named)
            .orElse(Template.FOR_KAS_PROJECTS);
    List<FieldError> errors = new ArrayList<>(engines.of(template).check(spec, template));
    errors.addAll(projects.repositoriesRefusedIn(spec));
    if (!errors.isEmpty()) {
      String reason = errors.get(0).field() + ": " + errors.get(0).message();
      throw new BuildFailure(FailureCode.UNFIT_BASE, reason, "Change that in the spec.");
    }
  }

  private static BuildFailure absent(String project, String what) {
    return new BuildFailure(
        FailureCode.UNFIT_BASE,
        "The project %s has no %s".formatted(project, what),
        "A base has to be of the spec's own project, which 'project' names.");
  }

  private static BuildFailure unfit(Sdk sdk, String reason, String hint) {
    return new BuildFailure(
        FailureCode.UNFIT_BASE,
        "SDK %s cannot be built on, as it %s".formatted(sdk.id(), reason),
        hint);
  }
}
