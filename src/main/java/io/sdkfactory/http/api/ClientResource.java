package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.WHOLE;

import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1")
@Tag(name = "Client")
@SecurityRequirements
@PermitAll
public class ClientResource {
  private final Optional<java.nio.file.Path> jar;
  private final Keys keys;
  private final Downloads downloads;
  private final Map<String, byte[]> signaturesByKey = new ConcurrentHashMap<>();

  ClientResource(Settings settings, Keys keys, Downloads downloads) {
    this.jar = settings.clientJar().filter(Files::isRegularFile);
    this.keys = keys;
    this.downloads = downloads;
  }

  @GET
  @Path("client.jar")
  @Operation(
      operationId = "downloadClient",
      summary = "Download the client, which runs with 'java -jar'; no token needed")
  @Download(WHOLE)
  @Answers(404)
  public Response download() throws IOException {
    return downloads.localFile(jar(), "sdk-factory-client.jar");
  }

  @GET
  @Path("client.jar.asc")
  @Operation(
      operationId = "downloadClientSignature",
      summary = "Download the client's signature; no token needed")
  @Download(value = WHOLE, type = "application/pgp-signature")
  @Answers(404)
  public Response signature() {
    return Response.ok(
            signaturesByKey.computeIfAbsent(keys.newest(), key -> sign()),
            "application/pgp-signature")
        .build();
  }

  private byte[] sign() {
    try (InputStream content = Files.newInputStream(jar())) {
      return keys.current().sign(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private java.nio.file.Path jar() {
    return jar.orElseThrow(() -> Problem.notFound("This installation has no client jar."));
  }
}
