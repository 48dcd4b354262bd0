package io.sdkfactory.client.commands;

/** A command, or a group of them. */
abstract class ClientCommand {
  @SuppressWarnings("NullAway.Init") // Subcommand sets it, before picocli sees the command.
  Client client;
}
