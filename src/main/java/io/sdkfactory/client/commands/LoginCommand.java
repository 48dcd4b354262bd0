package io.sdkfactory.client.commands;

import io.sdkfactory.client.Credential;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Login;
import io.sdkfactory.client.answers.Caller;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Rejection;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Keep a service's URL, a token and the key to trust, so that other commands need none. It asks for the token, unless that is in a file, a variable or standard input.")
final class LoginCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "URL")
  @Nullable String url;

  /** Nothing is kept unless the service takes the token, and has the key. */
  @Override
  public Integer call() throws IOException, Rejection {
    client.url = url == null ? client.url : url;
    String token = token().strip();
    if (token.isEmpty()) {
      throw Failure.usage(
          "No token was given. An admin makes one with 'sdk-factory tokens create'.");
    }
    client.useToken(token);
    String name = client.service().get("whoami", Caller.class).value().name();
    Set<Fingerprint> keys = client.trust().rememberPins();
    new Login(client.address(), token).write(client.loginFile());
    client.print(
        Json.object("url", client.service().root(), "name", name, "keys", keys),
        () ->
            "Signed in as %s, trusting %s. The token is in %s."
                .formatted(name, keys, client.loginFile()));
    return Exit.DONE.status;
  }

  @SuppressWarnings("SystemConsoleNull")
  private String token() throws IOException {
    Optional<Path> file = client.tokenFile();
    if (file.isPresent()) {
      return Credential.textOf(file.get());
    }
    Optional<String> given = client.variable("SDK_FACTORY_TOKEN");
    if (given.isPresent()) {
      return given.get();
    }
    Console keyboard = client.terminal.isInteractive() ? System.console() : null;
    if (keyboard != null) {
      char[] typed = keyboard.readPassword("Token: ");
      return typed == null ? "" : new String(typed);
    }
    client.terminal.note("Reading the token from standard input.");
    return Credential.textOf(System.in.readAllBytes());
  }
}
