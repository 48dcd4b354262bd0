package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.engine.WantedFile;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.kind.FindProviders;
import io.sdkfactory.task.kind.Inquiry;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** Finds a library for an SDK, and requests an SDK that has it too. */
@Path("/sdks")
@Console
@PermitAll
@RequiredArgsConstructor
public class LibraryPages {
  private final Access access;
  private final FindProviders providers;
  private final SpecParser specs;
  private final Builds builds;

  @GET
  @Path("{id}/providers")
  public Response find(
      @RestPath String id, @RestQuery @DefaultValue("") String file, @RestQuery boolean waiting) {
    Sdk sdk = access.sdk(id);
    Caller caller = access.require(Role.READER, sdk.spec().project());
    WantedFile wanted = requireNonNull(Parameters.parsed("file", file.strip(), WantedFile::new));
    Inquiry<Providers> search =
        waiting ? providers.latest(sdk, wanted) : providers.ask(sdk, wanted);
    List<Providers.Provider> found = new ArrayList<>();
    if (search.answer() != null) {
      found.addAll(search.answer().items());
      if (search.answer().isPackage()
          && found.stream().noneMatch(one -> one.name().equals(wanted.name()))) {
        found.add(0, new Providers.Provider(wanted.name(), "", false));
      }
    }
    boolean mayRequest = caller.may(Role.REQUESTER, sdk.spec().project());
    return Html.page(Views.providers(sdk, wanted.name(), search, found, mayRequest));
  }

  @POST
  @Path("{id}/derive")
  public Response derive(
      @RestPath String id,
      @RestQuery @DefaultValue("") String name,
      MultivaluedMap<String, String> sent)
      throws IOException {
    Sdk sdk = access.sdk(id);
    Caller requester = access.require(Role.REQUESTER, sdk.spec().project());
    JsonNode spec =
        Json.object(
            "from", Json.object("sdk", sdk.id()),
            "project", sdk.spec().project(),
            "host", sdk.spec().host(),
            "packages", Json.object("target", List.of(name)));
    SpecRequest request = specs.parse(Json.MAPPER.writeValueAsBytes(spec));
    return Html.seeOther("/builds/" + builds.submit(request, requester).get(0).id());
  }
}
