package io.sdkfactory.platform.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.wire.Project;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.DebianSpec;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Spec;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Keeps projects' options. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Projects implements PanacheRepositoryBase<ProjectRow, String> {
  private final Audit audit;

  public Project named(String name) {
    return findByIdOptional(name)
        .map(ProjectRow::toProject)
        .orElseGet(() -> new Project(name, false, false, null, null, false, List.of()));
  }

  /** Throws if the spec asks for what its project forbids. */
  public void requireAllowed(Spec spec) {
    if (!spec.waivers().isEmpty() && named(spec.project()).forbidWaivers()) {
      throw new InvalidSpecException(
          List.of(
              new FieldError("tests.waive", "the project " + spec.project() + " forbids waivers")));
    }
    List<FieldError> strangers = repositoriesRefusedIn(spec);
    if (!strangers.isEmpty()) {
      throw new InvalidSpecException(strangers);
    }
  }

  public List<FieldError> repositoriesRefusedIn(Spec spec) {
    return spec.debian().repositories().stream()
        .map(DebianSpec.AptRepository::url)
        .filter(
            url ->
                named(spec.project()).aptRepositories().stream()
                    .noneMatch(allowed -> (url + "/").startsWith(allowed + "/")))
        .map(
            url ->
                new FieldError(
                    "repositories",
                    "%s is not allowed. An admin allows it with: sdk-factory project %s --apt-repository %1$s"
                        .formatted(url, spec.project())))
        .toList();
  }

  /** Lists the projects in a scope whose options have been set. */
  public List<Project> configured(Scope scope) {
    return list("order by name").stream()
        .filter(row -> scope.covers(row.name))
        .map(ProjectRow::toProject)
        .toList();
  }

  /** Returns the projects whose catalogue a caller can read: its own, and those open to anyone. */
  public Scope readableBy(Caller caller) {
    Scope own = caller.scope(Role.READER);
    return own.isEverything()
        ? own
        : own.and(
            new Scope(
                list("anonymousRead", true).stream()
                    .map(row -> row.name)
                    .collect(Collectors.toSet())));
  }

  public Project change(String name, UnaryOperator<Project> change, Caller by) {
    findByIdOptional(name, LockModeType.PESSIMISTIC_WRITE);
    Project changed = change.apply(named(name));
    getEntityManager().merge(new ProjectRow(changed));
    audit.record(by, "project.changed", name, name, CanonicalJson.write(changed));
    return changed;
  }

  /**
   * Returns a project with the options that a document names changed. A limit of 0 removes the
   * limit.
   */
  public static Project changed(Project project, Fields fields) {
    return new Project(
        project.name(),
        fields.flag("anonymousRead").orElse(project.anonymousRead()),
        fields.flag("protectChannelCaches").orElse(project.protectChannelCaches()),
        limit(fields.count("keepCount"), project.keepCount()),
        limit(fields.count("keepDays"), project.keepDays()),
        fields.flag("forbidWaivers").orElse(project.forbidWaivers()),
        fields.has("aptRepositories")
            ? fields.allParsed("aptRepositories", DebianSpec::aptUrl)
            : project.aptRepositories());
  }

  private static @Nullable Integer limit(Optional<Integer> given, @Nullable Integer present) {
    return given.isEmpty() ? present : given.filter(limit -> limit > 0).orElse(null);
  }
}
