package io.sdkfactory.http.registry;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.catalogue.artifact.image.ImageNames;
import io.sdkfactory.catalogue.artifact.image.ImageSigner;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.Digest;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The pull side of OCI's distribution API, which has a specification of its own. */
@Path("/v2/{project}/{repository}")
@PermitAll
@RequiredArgsConstructor
class RegistryResource {
  private static final String DIGEST_HEADER = "Docker-Content-Digest";
  private static final String DIGEST = "sha256:[0-9a-f]{64}";

  private final Artifacts artifacts;
  private final Channels channels;
  private final Access access;
  private final Downloads downloads;

  record Tags(String name, List<String> tags) {}

  @GET
  @Path("manifests/{reference}")
  @Operation(hidden = true)
  public Response manifest(
      @RestPath String project, @RestPath String repository, @RestPath String reference) {
    Optional<Channel> channel = requireRepository(project, repository);
    Blob manifest =
        artifacts
            .newestServed(ArtifactKind.IMAGE, project, ImageFiles.manifest(reference))
            .or(() -> tagged(project, repository, channel, reference))
            .orElseThrow(
                () ->
                    RegistryError.MANIFEST_UNKNOWN.saying(
                        "There is no image %s:%s. An SDK has one only if it was asked for."
                            .formatted(repository, reference)));
    return withDigest(downloads.inline(manifest), manifest).type(ImageSigner.MANIFEST_TYPE).build();
  }

  @GET
  @Path("blobs/{digest}")
  @Operation(hidden = true)
  public Response blob(
      @RestPath String project, @RestPath String repository, @RestPath String digest) {
    requireRepository(project, repository);
    Blob blob =
        Optional.of(digest)
            .filter(given -> given.matches(DIGEST))
            .map(given -> ImageFiles.blob(new Digest(given.substring("sha256:".length()))))
            .flatMap(name -> artifacts.newestServed(ArtifactKind.IMAGE, project, name))
            .orElseThrow(() -> RegistryError.BLOB_UNKNOWN.saying("There is no blob " + digest));
    return withDigest(downloads.attachment(blob, blob.digest().hex()), blob).build();
  }

  @GET
  @Path("tags/list")
  @Operation(hidden = true)
  public Response tags(
      @RestPath String project,
      @RestPath String repository,
      @RestQuery @DefaultValue("1000000") String n,
      @RestQuery @DefaultValue("") String last) {
    Optional<Channel> channel = requireRepository(project, repository);
    if (!n.matches("\\d{1,9}")) {
      throw RegistryError.BAD_PARAMETER.saying("n has to be a number.");
    }
    List<String> later =
        tagsOf(project, repository, channel).stream()
            .filter(tag -> tag.compareTo(last) > 0)
            .sorted()
            .toList();
    List<String> page = later.stream().limit(Integer.parseInt(n)).toList();
    String name = project + "/" + repository;
    Response.ResponseBuilder answer = Response.ok(new Tags(name, page), MediaType.APPLICATION_JSON);
    if (!page.isEmpty() && page.size() < later.size()) {
      String next = "/v2/%s/tags/list?n=%s&last=%s".formatted(name, n, page.get(page.size() - 1));
      answer.header("Link", "<" + next + ">; rel=\"next\"");
    }
    return answer.build();
  }

  /** Gives the repository's channel. A project that the caller may not read does not exist. */
  private Optional<Channel> requireRepository(String project, String repository) {
    if (!access.readable().covers(project)) {
      throw access.absent("There is no repository " + project + "/" + repository + ".");
    }
    Optional<Channel> channel =
        channels.find(repository).filter(found -> found.project().equals(project));
    if (channel.isEmpty() && !repository.equals(ImageNames.BY_ID)) {
      throw access.absent("There is no repository " + project + "/" + repository + ".");
    }
    return channel;
  }

  private Optional<Blob> tagged(
      String project, String repository, Optional<Channel> channel, String tag) {
    Optional<String> sdk =
        tag.equals(ImageNames.LATEST)
            ? channel.map(Channel::sdkId)
            : Optional.of(tag).filter(id -> repository.equals(ImageNames.BY_ID)).map(access::sdkId);
    return sdk.flatMap(
        id -> artifacts.ofServed(ArtifactKind.IMAGE, project, id, ImageFiles.MANIFEST));
  }

  private List<String> tagsOf(String project, String repository, Optional<Channel> channel) {
    if (repository.equals(ImageNames.BY_ID)) {
      return List.copyOf(
          artifacts.ofEachServed(ArtifactKind.IMAGE, project, ImageFiles.MANIFEST).keySet());
    }
    return tagged(project, repository, channel, ImageNames.LATEST).isPresent()
        ? List.of(ImageNames.LATEST)
        : List.of();
  }

  private static Response.ResponseBuilder withDigest(Response response, Blob blob) {
    return Response.fromResponse(response).header(DIGEST_HEADER, "sha256:" + blob.digest());
  }
}
