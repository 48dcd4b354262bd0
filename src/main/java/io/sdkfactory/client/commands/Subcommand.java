package io.sdkfactory.client.commands;

import java.util.List;
import java.util.Locale;

/** The client's commands, in the order of its help. Only those that are made get loaded. */
enum Subcommand {
  LOGIN,
  TEMPLATES,
  VALIDATE,
  REQUEST,
  STATUS,
  LOGS,
  CANCEL,
  LIST,
  SHOW,
  DIFF,
  DOWNLOAD,
  VERIFY,
  INIT,
  INSTALL,
  RUN,
  SHELL,
  CACHE,
  REFRESH,
  REPRODUCE,
  CHANNELS,
  SDKS,
  TOKENS,
  KEYS,
  PROJECT,
  AUDIT,
  DOCTOR;

  /**
   * The one that the first argument names, or else all: each one's annotations take time to read.
   */
  static List<Subcommand> neededFor(List<String> arguments) {
    for (Subcommand command : values()) {
      if (arguments.indexOf(command.word()) == 0) {
        return List.of(command);
      }
    }
    return List.of(values());
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Object madeFor(Client client) {
    return switch (this) {
      case LOGIN -> new LoginCommand(client);
      case TEMPLATES -> new TemplatesCommand(client);
      case VALIDATE -> new ValidateCommand(client);
      case SHELL -> new ShellCommand(client);
      case CACHE -> new CacheCommands(client);
      case REQUEST -> new RequestCommand(client);
      case STATUS -> new StatusCommand(client);
      case LOGS -> new LogsCommand(client);
      case CANCEL -> new CancelCommand(client);
      case LIST -> new ListCommand(client);
      case SHOW -> new ShowCommand(client);
      case DIFF -> new DiffCommand(client);
      case DOWNLOAD -> new DownloadCommand(client);
      case VERIFY -> new VerifyCommand(client);
      case INIT -> new InitCommand(client);
      case INSTALL -> new InstallCommand(client);
      case RUN -> new RunCommand(client);
      case REFRESH -> new RefreshCommand(client);
      case REPRODUCE -> new ReproduceCommand(client);
      case CHANNELS -> new ChannelCommands(client);
      case SDKS -> new SdkCommands(client);
      case TOKENS -> new TokenCommands(client);
      case KEYS -> new KeyCommands(client);
      case PROJECT -> new ProjectCommand(client);
      case AUDIT -> new AuditCommand(client);
      case DOCTOR -> new DoctorCommand(client);
    };
  }
}
