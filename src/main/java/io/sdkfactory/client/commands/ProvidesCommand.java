package io.sdkfactory.client.commands;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.Providers;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Name the packages that have a file, among those that an SDK could get.")
final class ProvidesCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkChoice choice = new SdkChoice();

  @Parameters(
      paramLabel = "FILE",
      description = "A header, library, pkg-config module or CMake package.")
  String file = "";

  @Override
  public Integer call() throws IOException, Rejection {
    Answer<Providers> found = ask(client, choice.fetchAsItIs(client).id(), file);
    if (found.value().items().isEmpty()) {
      throw nothingHas(file, found.value());
    }
    client.printAnswer(found, providers -> show(providers.items()));
    return Exit.DONE.status;
  }

  static Answer<Providers> ask(Client client, String sdk, String file) throws IOException {
    String path = Service.query(Service.path("sdks", sdk, "provides"), "file", file);
    while (true) {
      HttpURLConnection answer = client.service().open("GET", path, null, Map.of());
      try (InputStream body = answer.getInputStream()) {
        if (answer.getResponseCode() != HttpURLConnection.HTTP_ACCEPTED) {
          return Answer.of(Json.MAPPER.readTree(body), Providers.class);
        }
      }
      client.terminal.note("Still searching the packages' file lists.");
    }
  }

  static String show(List<Providers.Provider> providers) {
    return new Table<Providers.Provider>()
        .column("PACKAGE", Providers.Provider::name)
        .column("FILE", Providers.Provider::path)
        .column("IN THE SDK", one -> one.installed() ? "yes" : "no")
        .show(providers);
  }

  static Failure nothingHas(String file, Providers found) {
    return new Failure(
        Exit.NOT_FOUND,
        "no-provider",
        found.complete()
            ? "No package has " + file + "."
            : "None of the packages whose files are known has %s. If you know the package, add it by its name."
                .formatted(file));
  }
}
