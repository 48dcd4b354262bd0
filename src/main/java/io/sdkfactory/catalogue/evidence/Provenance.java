package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Isolation;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.SstateSources;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/**
 * Writes SLSA v1 provenance from the service's own records. Only a project's own sstate mirrors and
 * hash servers are as a job reported them.
 */
@Singleton
@RequiredArgsConstructor
public final class Provenance {
  public static final String FILE_NAME = "provenance.intoto.jsonl";

  private final Settings settings;
  private final PublicUrl publicUrl;
  private final Sandbox jobs;
  private final Clock clock;

  /**
   * What the service knows of a finished build.
   *
   * @param builtBy the build that made the files: an earlier one, if this one only tested them
   *     again
   */
  public record Run(
      String buildId,
      String sdkId,
      Assignment work,
      Lock lock,
      TestReport tests,
      Digest testerImage,
      Instant startedAt,
      String builtBy,
      @Nullable Sdk base) {}

  /** in-toto's resource descriptor. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  private record Resource(
      String name, @Nullable String uri, Map<String, String> digest, Map<String, ?> annotations) {
    static Resource of(String name, Digest sha256) {
      return new Resource(name, null, Map.of("sha256", sha256.hex()), Map.of());
    }
  }

  public byte[] statement(Run run, SstateSources trusted, List<SdkFile> files) {
    Spec spec = run.work().spec();
    Map<String, Object> definition =
        Map.of(
            "buildType", "urn:sdk-factory:build-type:" + run.work().template().engine() + ":v1",
            "externalParameters", Map.of("spec", spec.withSecretsMasked()),
            "internalParameters",
                Map.of(
                    "specDigest", spec.digest(),
                    "inputDigest", spec.inputDigest(run.lock()),
                    "lock", run.lock(),
                    "builtBy", urlOfBuild(run.builtBy()),
                    "network", network(run.work().isolation()),
                    "caches", run.work().isolation().caches().tier()),
            "resolvedDependencies", dependencies(run, trusted));
    Map<String, Object> details =
        Map.of(
            "builder", Map.of("id", publicUrl.orLocal()),
            "metadata",
                Map.of(
                    "invocationId", urlOfBuild(run.buildId()),
                    "startedOn", run.startedAt().toString(),
                    "finishedOn", clock.instant().toString()),
            "byproducts",
                List.of(
                    new Resource(
                        "tests",
                        publicUrl.orLocal() + "/api/v1/sdks/" + run.sdkId(),
                        Map.of(),
                        Map.of("report", run.tests()))));
    return CanonicalJson.write(
            Map.of(
                "_type",
                "https://in-toto.io/Statement/v1",
                "subject",
                files.stream()
                    .map(file -> Resource.of(file.name(), file.content().digest()))
                    .toList(),
                "predicateType",
                "https://slsa.dev/provenance/v1",
                "predicate",
                Map.of("buildDefinition", definition, "runDetails", details)))
        .getBytes(UTF_8);
  }

  private String urlOfBuild(String id) {
    return publicUrl.orLocal() + "/api/v1/builds/" + id;
  }

  private Map<String, Object> network(Isolation isolation) {
    String networked = jobs.networkKind();
    return Map.of(
        "resolve",
        networked,
        "fetch",
        networked,
        "build",
        isolation.networkedBuild() ? networked : "none",
        "test",
        "none",
        "hostPorts",
        settings.sandbox().hostPorts().orElse(List.of()));
  }

  private List<Resource> dependencies(Run run, SstateSources trusted) {
    Lock lock = run.lock();
    List<Resource> all = new ArrayList<>();
    Sdk base = run.base();
    if (base != null) {
      String url = publicUrl.orLocal() + "/api/v1/sdks/" + base.id();
      Map<String, String> installer = Map.of("sha256", base.installer().content().digest().hex());
      all.add(new Resource("base", url, installer, Map.of()));
    }
    all.add(Resource.of("builder-image", run.work().builderImage()));
    all.add(Resource.of("tester-image", run.testerImage()));
    Optional.ofNullable(lock.template())
        .ifPresent(digest -> all.add(Resource.of("template", digest)));
    Optional.ofNullable(lock.scripts())
        .ifPresent(digest -> all.add(Resource.of("scripts", digest)));
    lock.yocto()
        .repositories()
        .forEach(
            (name, repository) -> {
              all.add(commit(name, repository.url(), repository.commit()));
              repository
                  .patches()
                  .forEach(
                      patch -> all.add(Resource.of(name + ":" + patch.path(), patch.sha256())));
            });
    lock.yocto()
        .revisions()
        .forEach(
            revision ->
                all.add(commit("recipe:" + revision.recipe(), revision.url(), revision.commit())));
    for (DebianLock.Deb deb : lock.debian().packages()) {
      all.add(
          new Resource(
              deb.side() + ":" + deb.name(),
              PackageUrl.of("deb/debian", deb.name(), deb.version(), Map.of()),
              Map.of("sha256", deb.sha256().hex()),
              Map.of()));
    }
    trusted
        .mirrors()
        .forEach(url -> all.add(new Resource("sstate-mirror", url, Map.of(), Map.of())));
    for (String server : trusted.hashServers()) {
      String url = server.contains("://") ? server : "tcp://" + server;
      all.add(new Resource("hash-server", url, Map.of(), Map.of()));
    }
    return all;
  }

  private static Resource commit(String name, @Nullable String url, String commit) {
    return new Resource(
        name, url == null ? null : "git+" + url, Map.of("gitCommit", commit), Map.of());
  }
}
