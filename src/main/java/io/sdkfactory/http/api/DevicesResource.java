package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.catalogue.device.DeviceMatches;
import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.core.host.UnicodeText;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.core.wire.DeviceMatch;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.permission.Denied;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/projects/{project}/devices")
@Tag(name = "Devices")
@RolesAllowed(Needs.READER)
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class DevicesResource {
  private final Devices devices;
  private final DeviceMatches matches;
  private final Downloads downloads;
  private final Access access;

  /** The devices of every project that the caller can read. */
  @Path("/api/v1/devices")
  @Tag(name = "Devices")
  @RolesAllowed(Needs.READER)
  @RequiredArgsConstructor
  public static class All {
    private final Devices devices;
    private final Access access;

    @GET
    @Operation(operationId = "listAllDevices", summary = "List the devices of all projects")
    public Page<Device> list() {
      return Page.whole(devices.list(access.caller().scope(Role.READER)));
    }
  }

  @GET
  @Operation(operationId = "listDevices", summary = "List a project's devices")
  public Page<Device> list(@RestPath String project) {
    access.require(Role.READER, Parameters.name("project", project));
    return Page.whole(devices.list(new Scope(Set.of(project))));
  }

  @GET
  @Path("{name}")
  @Operation(operationId = "getDevice", summary = "Show a device")
  public Device show(@RestPath String project, @RestPath String name) {
    access.require(Role.READER, project);
    return devices.find(project, name).orElseThrow(() -> absent(project, name));
  }

  @GET
  @Path("{name}/packages")
  @Operation(operationId = "listDevicePackages", summary = "List a device's packages")
  public Page<Installed> packages(@RestPath String project, @RestPath String name) {
    return Page.whole(devices.packagesOf(project, show(project, name).name()));
  }

  @GET
  @Path("{name}/matches")
  @Operation(
      operationId = "listDeviceMatches",
      summary = "Name the SDKs that match a device best, and how they differ")
  public Page<DeviceMatch> matches(@RestPath String project, @RestPath String name) {
    return Page.whole(matches.nearest(project, packages(project, name).items()));
  }

  @GET
  @Path("{name}/libraries")
  @Operation(
      operationId = "downloadDeviceLibraries",
      summary = "Download a device's whole record, for the client's check")
  @Download(STORED)
  public Response libraries(@RestPath String project, @RestPath String name) {
    access.require(Role.READER, project);
    return downloads.inline(
        devices.librariesOf(project, name).orElseThrow(() -> absent(project, name)));
  }

  @PUT
  @Path("{name}")
  @RolesAllowed(Needs.ADMIN)
  @Operation(
      operationId = "recordDevicePackages",
      summary = "Record a device from a list of its packages")
  public Device recordList(
      @RestPath String project,
      @RestPath String name,
      @RequestBody(ref = "PackageList") InputStream body)
      throws IOException {
    Caller admin = adminOf(project, name);
    String list =
        UnicodeText.of(BodyLimit.readLarge(body))
            .orElseThrow(() -> new InvalidDocumentException("packages", UnicodeText.REFUSAL));
    return devices.recordList(project, name, list, admin);
  }

  @PUT
  @Path("{name}/libraries")
  @RolesAllowed(Needs.ADMIN)
  @Operation(operationId = "recordDevice", summary = "Record a device with its libraries")
  public Device record(
      @RestPath String project,
      @RestPath String name,
      @RequestBody(ref = "DeviceRecord") InputStream body)
      throws IOException {
    Caller admin = adminOf(project, name);
    Snapshot found;
    try {
      found = Snapshot.read(new ByteArrayInputStream(BodyLimit.readLarge(body)));
      found.packages().forEach(Installed::requirePlain);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidDocumentException(
          "body", "is not a record that 'sdk-factory devices add' made");
    }
    return devices.record(project, name, found, admin);
  }

  @DELETE
  @Path("{name}")
  @RolesAllowed(Needs.ADMIN)
  @Operation(operationId = "deleteDevice", summary = "Delete a device's record")
  public void delete(@RestPath String project, @RestPath String name) {
    if (!devices.delete(project, name, adminOf(project, name))) {
      throw absent(project, name);
    }
  }

  private Caller adminOf(String project, String name) {
    Caller admin = access.require(Role.ADMIN, Parameters.name("project", project));
    Parameters.parsed("name", name, TextForm.NAME::check);
    return admin;
  }

  private Denied absent(String project, String name) {
    return access.absent("The project %s has no device %s.".formatted(project, name));
  }
}
