package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.RANGES;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.debug.DebugFiles;
import io.sdkfactory.core.elf.Marks;
import io.sdkfactory.core.wire.Fit;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.FilenameUtils;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The protocol of elfutils' debuginfod, for each project. */
@Path("/api/v1/projects/{project}/debuginfod/buildid/{buildId}")
@Tag(name = "Debugging")
@PermitAll
@RequiredArgsConstructor
public class DebugResource {
  private final DebugFiles files;
  private final Downloads downloads;
  private final Access access;

  /** Searches every project that the caller can read. */
  @Path("/api/v1/fits")
  @Tag(name = "Debugging")
  @PermitAll
  @RequiredArgsConstructor
  public static class Fits {
    private final DebugFiles files;
    private final Access access;

    @GET
    @Operation(
        operationId = "listFits",
        summary = "Name the 20 SDKs that have the most of some build ids, with commas between")
    public Page<Fit> list(@RestQuery @DefaultValue("") String buildIds) {
      Scope scope = access.readable();
      List<String> wanted = List.of(buildIds.split(",", -1));
      if (!wanted.stream().allMatch(id -> id.matches(Marks.BUILD_ID))) {
        throw ProblemCode.BAD_REQUEST.saying("buildIds takes lower-case hexadecimal.");
      }
      return Page.whole(
          files.holders(scope, wanted).entrySet().stream()
              .map(held -> fit(access.sdkEvenIfGone(held.getKey()), held.getValue()))
              .toList());
    }

    private static Fit fit(Sdk sdk, List<String> buildIds) {
      Selection built = sdk.spec().selection(sdk.lock());
      return new Fit(sdk.id(), sdk.spec().project(), built.machine(), built.distro(), buildIds);
    }
  }

  @GET
  @Path("executable")
  @Operation(operationId = "downloadExecutable", summary = "Download a program or a library")
  @Download(RANGES)
  public Response executable(@RestPath String project, @RestPath String buildId)
      throws IOException {
    access.requireReadable(project);
    return send(files.open(project, buildId, "executable"));
  }

  @GET
  @Path("debuginfo")
  @Operation(operationId = "downloadDebugInfo", summary = "Download its debug information")
  @Download(RANGES)
  public Response debugInfo(@RestPath String project, @RestPath String buildId) throws IOException {
    access.requireReadable(project);
    return send(files.open(project, buildId, "debuginfo"));
  }

  @GET
  @Path("source/{path:.+}")
  @RolesAllowed(Needs.READER)
  @Operation(operationId = "downloadSource", summary = "Download one of its source files")
  @Download(RANGES)
  public Response source(@RestPath String project, @RestPath String buildId, @RestPath String path)
      throws IOException {
    access.require(Role.READER, project);
    String plain = path.contains("\0") ? null : FilenameUtils.normalize("/" + path);
    return send(files.openSource(project, buildId, requireNonNullElse(plain, "")));
  }

  private Response send(Optional<FileChannel> file) throws IOException {
    return downloads.openFile(
        file.orElseThrow(() -> Problem.notFound("No SDK of the project has that file.")));
  }
}
