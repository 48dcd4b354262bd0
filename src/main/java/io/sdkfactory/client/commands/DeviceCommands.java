package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.DeviceSources;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.root.Recorder;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.core.wire.DeviceMatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

@Command(description = "Record what devices have, for 'check', for specs and for gates.")
final class DeviceCommands extends ClientCommand {
  private static final int MOST_DIFFERENCES = 8;

  @Option(
      names = "--project",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "The device's project (the one that has it, or else default).")
  @Nullable String project;

  @Command(description = "Record a device, or replace its record. Nothing changes on the device.")
  void add(
      @Parameters(paramLabel = "NAME") String name,
      @Option(names = "--ssh", paramLabel = "HOST", description = "Read it with your own ssh.")
          @Nullable String host,
      @Option(names = "--root", paramLabel = "DIR-OR-TAR", description = "Its root file system.")
          @Nullable Path root,
      @Option(
              names = "--packages",
              paramLabel = "FILE",
              description =
                  "A status file, 'dpkg -l', 'rpm -qa' or an image's manifest; - for standard input.")
          @Nullable Path list)
      throws IOException {
    if (host != null ? root != null : root == null && list == null) {
      throw Failure.usage("Give --ssh, --root or --packages. The last can go with either other.");
    }
    String path = pathOf(name);
    List<Installed> packages =
        list == null ? null : DeviceSources.packagesIn(list, Client.read(list));
    DeviceSources sources = new DeviceSources(client.terminal);
    Snapshot found =
        host != null
            ? sources.overSsh(host, client.environment)
            : root != null ? sources.ofRoot(root) : new Recorder().finish(null);
    byte[] record = (packages == null ? found : found.withPackages(packages)).compressed();
    if (record.length > Snapshot.MAX_COMPRESSED_BYTES) {
      throw Failure.usage(
          "The device's record takes over 10 MB. Record a copy of its root that leaves out large applications.");
    }
    show(path, client.service().send("PUT", path + "/libraries", record, Device.class));
  }

  @Command(description = "List the devices.")
  void list() throws IOException {
    client.printTable(
        all(client, project),
        new Table<Device>()
            .column("DEVICE", Device::name)
            .column("PROJECT", Device::project)
            .column("ARCHITECTURE", Device::architectures)
            .column("PACKAGES", Device::packages)
            .column("LIBRARIES", Device::libraries)
            .column("RECORDED", Device::recordedAt));
  }

  @Command(description = "Show a device, and the published SDKs that match it best.")
  void show(@Parameters(paramLabel = "NAME") String name) throws IOException {
    String path = pathOf(name);
    show(path, client.service().get(path, Device.class));
  }

  private void show(String path, Answer<Device> answer) throws IOException {
    Answer<List<DeviceMatch>> matches =
        client.service().items(path + "/matches", DeviceMatch.class);
    Device device = answer.value();
    FieldList fields =
        new FieldList()
            .add("Device", device.name())
            .add("Project", device.project())
            .add("Architecture", device.architectures())
            .add("Packages", device.packages())
            .add("Libraries", device.libraries())
            .add("Processor", device.features())
            .add("Recorded", device.recordedAt() + " by " + device.recordedBy());
    device.notKnown().forEach(gap -> fields.add("Not known", gap));
    matches.value().forEach(match -> fields.add("Near SDK", describe(match)));
    client.print(
        answer.json().<ObjectNode>deepCopy().set("matches", matches.json().get("items")),
        fields::show);
  }

  @Command(description = "Delete a device's record.")
  void delete(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.service().send("DELETE", pathOf(name), null);
    client.print(Json.object("deleted", name), () -> "Deleted " + name + ".");
  }

  /** Without the option, takes the one project that has a device of this name. */
  static String projectOf(Client client, @Nullable String given, String name) throws IOException {
    if (given != null) {
      return given;
    }
    List<String> projects =
        all(client, null).value().stream()
            .filter(one -> one.name().equals(name))
            .map(Device::project)
            .toList();
    if (projects.size() > 1) {
      throw Failure.usage(
          "The projects %s each have a device %s. Give --project."
              .formatted(String.join(" and ", projects), name));
    }
    return projects.stream().findFirst().orElse("default");
  }

  private String pathOf(String name) throws IOException {
    return Service.path("projects", projectOf(client, project, name), "devices", name);
  }

  private static Answer<List<Device>> all(Client client, @Nullable String project)
      throws IOException {
    return client
        .service()
        .items(
            project == null ? "devices" : Service.path("projects", project, "devices"),
            Device.class);
  }

  private static String describe(DeviceMatch match) {
    String differences =
        match.differing().stream()
            .limit(MOST_DIFFERENCES)
            .map(one -> "%s %s (the device has %s)".formatted(one.name(), one.to(), one.from()))
            .collect(joining(", "));
    return "%s has %d packages the same, and %d not%s"
        .formatted(
            match.sdkId(),
            match.same(),
            match.differing().size(),
            differences.isEmpty() ? "" : ": " + differences);
  }
}
