package io.sdkfactory.http.api;

import io.sdkfactory.core.Digest;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.BuildFilter;
import io.sdkfactory.task.BuildState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of a list of builds, as query parameters. */
public record BuildParameters(
    @RestQuery @Schema(ref = "BuildState") @Nullable String state,
    @RestQuery @Nullable String project,
    @RestQuery @Nullable String channel,
    @RestQuery @Nullable String requestedBy,
    @RestQuery @Nullable String specDigest,
    @RestQuery @Nullable String q) {

  BuildFilter toFilter(Caller caller) {
    Map<String, String> fields = new HashMap<>();
    fields.put(
        "state",
        Objects.toString(Parameters.choice("state", state, List.of(BuildState.values())), null));
    fields.put("project", project);
    fields.put("channel", channel);
    fields.put("requestedBy", requestedBy);
    return new BuildFilter(
        caller.scope(Role.READER),
        fields,
        Parameters.parsed("specDigest", specDigest, Digest::new),
        q);
  }
}
