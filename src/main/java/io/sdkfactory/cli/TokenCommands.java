package io.sdkfactory.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Json;
import io.sdkfactory.cli.client.Service;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Make, list and revoke tokens.")
final class TokenCommands {
  private final Client client;

  TokenCommands(Client client) {
    this.client = client;
  }

  @Command(description = "Make a token, and print its secret, which is never shown again.")
  void create(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "reader, requester or admin.")
          String role,
      @Option(
              names = "--project",
              required = true,
              split = ",",
              paramLabel = "NAME",
              description = "'*' for all.")
          List<String> projects,
      @Option(
              names = "--expires-in",
              paramLabel = "TIME",
              description = "Such as 90d or 12h (never).")
          @Nullable String expiresIn)
      throws IOException {
    JsonNode token =
        client
            .service()
            .postOnce(
                "tokens",
                Json.object(
                    "name", name, "role", role, "projects", projects, "expiresIn", expiresIn));
    client.terminal.note("Made the token " + token.path("id").asText() + ".");
    client.print(token, () -> token.path("secret").asText());
  }

  @Command(description = "List the tokens of your projects.")
  void list() throws IOException {
    client.printTable(
        client.service().get("tokens").path("items"),
        "TOKEN",
        "/id",
        "NAME",
        "/name",
        "ROLE",
        "/role",
        "PROJECTS",
        "/projects",
        "EXPIRES",
        "/expiresAt",
        "REVOKED",
        "/revokedAt",
        "MADE BY",
        "/createdBy");
  }

  @Command(description = "Revoke a token.")
  void revoke(
      @Parameters(paramLabel = "ID") String id,
      @Option(names = "--descendants", description = "Also the tokens that it made, and theirs.")
          boolean descendants)
      throws IOException {
    client.printFields(
        client
            .service()
            .send(
                "DELETE",
                Service.path("tokens", id) + (descendants ? "?descendants=true" : ""),
                null),
        "Name",
        "/name",
        "Revoked",
        "/revokedAt");
  }

  @Command(description = "Show who your token stands for.")
  void whoami() throws IOException {
    JsonNode caller = client.service().get("whoami");
    client.print(
        caller,
        () ->
            caller.path("name").asText()
                + "\n"
                + Tables.rows(caller.path("grants"), "ROLE", "/role", "PROJECTS", "/projects"));
  }
}
