package io.sdkfactory.client.commands;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Caller;
import io.sdkfactory.client.answers.IssuedToken;
import io.sdkfactory.client.answers.Token;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Make, list and revoke tokens.")
final class TokenCommands extends ClientCommand {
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
              description = "Such as 90d or 12h (as long as yours lasts).")
          @Nullable String expiresIn)
      throws IOException {
    Answer<IssuedToken> token =
        client
            .service()
            .postOnce(
                "tokens",
                Json.object(
                    "name", name, "role", role, "projects", projects, "expiresIn", expiresIn),
                IssuedToken.class);
    client.terminal.note("Made the token " + token.value().id() + ".");
    client.printAnswer(token, IssuedToken::secret);
  }

  @Command(description = "List the tokens of your projects.")
  void list() throws IOException {
    client.printTable(
        client.service().items("tokens", Token.class),
        new Table<Token>()
            .column("TOKEN", Token::id)
            .column("NAME", Token::name)
            .column("ROLE", Token::role)
            .column("PROJECTS", Token::projects)
            .column("EXPIRES", Token::expiresAt)
            .column("REVOKED", Token::revokedAt)
            .column("MADE BY", Token::createdBy));
  }

  @Command(description = "Revoke a token.")
  void revoke(
      @Parameters(paramLabel = "ID") String id,
      @Option(names = "--descendants", description = "Also the tokens that it made, and theirs.")
          boolean descendants)
      throws IOException {
    String path = Service.path("tokens", id) + (descendants ? "?descendants=true" : "");
    client.printAnswer(
        client.service().send("DELETE", path, null, Token.class),
        token ->
            new FieldList().add("Name", token.name()).add("Revoked", token.revokedAt()).show()
                + (token.workingDescendants() == 0
                    ? ""
                    : "\nTokens that descend from it and still work: %d. Add --descendants to revoke them."
                        .formatted(token.workingDescendants())));
  }

  @Command(description = "Show who your token stands for.")
  void whoami() throws IOException {
    Table<Caller.Grant> grants =
        new Table<Caller.Grant>()
            .column("ROLE", Caller.Grant::role)
            .column("PROJECTS", Caller.Grant::projects);
    client.printAnswer(
        client.service().get("whoami", Caller.class),
        caller -> caller.name() + "\n" + grants.show(caller.grants()));
  }
}
