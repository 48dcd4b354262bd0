package io.sdkfactory.http.api;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.task.Build;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The builds of a matrix request on the wire. */
@Schema(name = "Group")
record GroupView(String id, boolean finished, List<BuildView> builds) {

  static GroupView of(List<Build> builds) {
    return new GroupView(
        requireNonNull(builds.get(0).groupId()),
        builds.stream().allMatch(build -> build.state().isFinal()),
        builds.stream().map(BuildView::of).toList());
  }
}
