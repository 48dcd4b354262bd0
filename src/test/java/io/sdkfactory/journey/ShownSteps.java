package io.sdkfactory.journey;

import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Browser;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Pastes the commands that a page of the console shows into a newcomer's shell. */
record ShownSteps(Api api, Path folder) {

  /** Gives what they printed. The way is client, curl or image. */
  String follow(String page, String way, String beforehand)
      throws IOException, InterruptedException {
    Path home = Files.createTempDirectory(folder, "newcomer");
    try (Browser browser = new Browser(api.root(), home, true)) {
      browser.signIn(api.token()).open(page);
      Files.writeString(
          home.resolve("steps"),
          beforehand + "\n" + browser.commandsIn(":is(#token, #program, #with-%s)".formatted(way)));
    }
    return Command.succeed(
        home,
        "env",
        "XDG_CACHE_HOME=" + home,
        "XDG_CONFIG_HOME=" + home,
        "bash",
        "-c",
        "echo $0 | bash -e steps",
        api.token());
  }
}
