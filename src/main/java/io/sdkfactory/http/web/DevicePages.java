package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.device.DeviceMatches;
import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;

@Path("/devices")
@Console
@PermitAll
@RequiredArgsConstructor
public class DevicePages {
  private final Devices devices;
  private final DeviceMatches matches;
  private final Access access;

  @GET
  public Response list() {
    return page(200, new Form(Map.of("project", "default"), List.of()));
  }

  @GET
  @Path("{project}/{name}")
  public Response show(@RestPath String project, @RestPath String name) {
    access.require(Role.READER, project);
    Device device =
        devices.find(project, name).orElseThrow(() -> access.absent("There is no such device."));
    List<Installed> packages = devices.packagesOf(project, name);
    return Html.page(Views.device(device, packages, matches.nearest(project, packages)));
  }

  @POST
  public Response record(MultivaluedMap<String, String> sent) throws IOException {
    Form form = Form.of(sent);
    String project = form.value("project");
    String name = form.value("name");
    try {
      Documents.read(
          form.filled("project", "name").toString().getBytes(UTF_8),
          fields ->
              fields.required("project", TextForm.PROJECT)
                  + fields.required("name", TextForm.NAME));
      Caller admin = access.require(Role.ADMIN, project);
      if (devices.find(project, name).filter(present -> present.libraries() > 0).isPresent()) {
        throw new InvalidDocumentException(
            "name",
            "is that of a device whose libraries are on record, and a list would lose them");
      }
      devices.recordList(project, name, form.value("packages"), admin);
    } catch (InvalidDocumentException e) {
      return page(400, form.with(e.errors()));
    }
    return Html.seeOther("/devices/" + project + "/" + name);
  }

  private Response page(int status, Form form) {
    return Html.page(
        status, Views.devices(devices.list(access.requireSomewhere(Role.READER)), form));
  }
}
