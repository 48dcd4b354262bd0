package io.sdkfactory.platform.access;

import io.sdkfactory.core.wire.Project;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "project")
class ProjectRow {
  @Id String name;
  boolean anonymousRead;
  boolean protectChannelCaches;
  @Nullable Integer keepCount;
  @Nullable Integer keepDays;
  boolean forbidWaivers;
  String aptRepositories = "";

  ProjectRow() {}

  ProjectRow(Project project) {
    name = project.name();
    anonymousRead = project.anonymousRead();
    protectChannelCaches = project.protectChannelCaches();
    keepCount = project.keepCount();
    keepDays = project.keepDays();
    forbidWaivers = project.forbidWaivers();
    aptRepositories = String.join("\n", project.aptRepositories());
  }

  Project toProject() {
    return new Project(
        name,
        anonymousRead,
        protectChannelCaches,
        keepCount,
        keepDays,
        forbidWaivers,
        aptRepositories.lines().toList());
  }
}
