package io.sdkfactory.http.api;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.http.plumbing.Parameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The plain fields of a spec, or its digest, as query parameters. */
public record SpecParameters(
    @RestQuery @Nullable String machine,
    @RestQuery @Nullable String distro,
    @RestQuery @Nullable String image,
    @RestQuery @Schema(ref = "Kind") @Nullable String kind,
    @RestQuery @Nullable String host,
    @RestQuery @Nullable String project,
    @RestQuery @Nullable String template,
    @RestQuery @Nullable String specDigest) {

  Map<String, String> fields() {
    Map<String, String> all = new HashMap<>();
    all.put("machine", machine);
    all.put("distro", distro);
    all.put("image", image);
    all.put(
        "kind", Objects.toString(Parameters.choice("kind", kind, List.of(Kind.values())), null));
    all.put("host", host);
    all.put("project", project);
    all.put("template", template);
    all.values().removeIf(Objects::isNull);
    return Map.copyOf(all);
  }

  @Nullable Digest digest() {
    return Parameters.parsed("specDigest", specDigest, Digest::new);
  }
}
