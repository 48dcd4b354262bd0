package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.wire.Exposure;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "List the SDKs, channels and devices that have a CVE.")
final class AffectedCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CVE")
  String cve = "";

  @Override
  public Integer call() throws IOException {
    client.printAnswer(
        client.service().get(Service.path("vulnerabilities", cve), Exposure.class),
        found ->
            String.join(
                    "\n\n",
                    show("SDK", found.sdks()),
                    found.channels().isEmpty()
                        ? "No channel that was checked has had it."
                        : new Table<Exposure.InChannel>()
                            .column("CHANNEL", Exposure.InChannel::name)
                            .column("HAS IT", one -> one.fixedBy() == null)
                            .column("FIRST SDK WITHOUT IT", Exposure.InChannel::fixedBy)
                            .show(found.channels()),
                    show("device", found.devices()))
                + VulnerabilityCommands.footer(found.data(), found.notChecked()));
    return Exit.DONE.status;
  }

  private static String show(String kind, List<Exposure.Place> places) {
    return places.isEmpty()
        ? "No " + kind + " that was checked has it."
        : new Table<Exposure.Place>()
            .column(kind.toUpperCase(Locale.ROOT), Exposure.Place::name)
            .column("PROJECT", Exposure.Place::project)
            .column("STATUS", Exposure.Place::status)
            .column("SOURCE", Exposure.Place::source)
            .column("VERSION", Exposure.Place::version)
            .show(places);
  }
}
