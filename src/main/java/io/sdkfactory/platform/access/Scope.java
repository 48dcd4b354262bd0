package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.platform.database.Conditions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Some projects, or all of them. */
public record Scope(@JsonValue Set<String> projects) {
  private static final String EVERY_PROJECT = "*";
  public static final Scope EVERYTHING = new Scope(Set.of(EVERY_PROJECT));
  public static final Scope NOTHING = new Scope(Set.of());

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Scope {
    projects =
        projects.contains(EVERY_PROJECT)
            ? Set.of(EVERY_PROJECT)
            : Collections.unmodifiableSet(new TreeSet<>(projects));
  }

  /** Reads a list of project names, in which a star stands for all. */
  public static Scope read(Fields fields, String name) {
    fields.require(name);
    List<String> projects =
        fields.allParsed(
            name, text -> text.equals(EVERY_PROJECT) ? text : TextForm.PROJECT.check(text));
    if (fields.isEmptyList(name)) {
      fields.reject(name, "is empty; name projects, or '*' for all");
    }
    return new Scope(Set.copyOf(projects));
  }

  public boolean isEverything() {
    return projects.contains(EVERY_PROJECT);
  }

  public boolean covers(String project) {
    return isEverything() || projects.contains(project);
  }

  public boolean covers(Scope other) {
    return isEverything() || projects.containsAll(other.projects);
  }

  public Scope and(Scope other) {
    return new Scope(
        Stream.concat(projects.stream(), other.projects.stream()).collect(Collectors.toSet()));
  }

  /** Keeps a query to the rows whose column names one of these projects. */
  public void limit(Conditions conditions, String column) {
    conditions.add(column + " in ?", isEverything() ? null : projects);
  }

  @Override
  public String toString() {
    return String.join(",", projects);
  }
}
