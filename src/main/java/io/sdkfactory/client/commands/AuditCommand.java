package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.wire.AuditEvent;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List who did what, newest first.")
final class AuditCommand extends ClientCommand implements Callable<Integer> {
  @Option(names = "--project", paramLabel = "NAME")
  @Nullable String project;

  @Option(names = "--actor", paramLabel = "NAME")
  @Nullable String actor;

  @Option(names = "--action", paramLabel = "NAME", description = "Such as sdk.published.")
  @Nullable String action;

  @Option(names = "--subject", paramLabel = "ID", description = "What it was done to.")
  @Nullable String subject;

  @Option(names = "--limit", description = "How many to list (50).")
  int limit = 50;

  @Override
  public Integer call() throws IOException {
    String query =
        Service.query(
            "audit", "project", project, "actor", actor, "action", action, "subject", subject);
    client.printTable(
        client.service().list(query, limit, AuditEvent.class),
        new Table<AuditEvent>()
            .column("AT", AuditEvent::at)
            .column("WHO", AuditEvent::actor)
            .column("DID", AuditEvent::action)
            .column("PROJECT", AuditEvent::project)
            .column("TO", AuditEvent::subject)
            .column("DETAIL", AuditEvent::detail));
    return Exit.DONE.status;
  }
}
