package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.LicenseReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List an SDK's licences, by package and by licence.")
final class LicensesCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Override
  public Integer call() throws IOException, Rejection {
    String path = Service.path("sdks", named.choice().fetchAsItIs(client).id(), "licenses");
    client.printAnswer(
        client.service().get(path, LicenseReport.class),
        report ->
            new Table<LicenseReport.Licensed>()
                    .column("PACKAGE", LicenseReport.Licensed::name)
                    .column("SIDE", LicenseReport.Licensed::side)
                    .column("DECLARED", LicenseReport.Licensed::declared)
                    .column(
                        "MENTIONED",
                        one -> StringUtils.abbreviate(String.join(", ", one.mentioned()), 80))
                    .show(report.packages())
                + "\n\n"
                + new Table<Map.Entry<String, List<String>>>()
                    .column("LICENCE", Map.Entry::getKey)
                    .column("PACKAGES", one -> one.getValue().size())
                    .show(List.copyOf(report.licenses().entrySet())));
    return Exit.DONE.status;
  }
}
