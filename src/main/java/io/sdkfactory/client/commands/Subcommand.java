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
  VULNERABILITIES,
  AFFECTED,
  LICENSES,
  DOWNLOAD,
  VERIFY,
  INIT,
  ADD,
  REMOVE,
  PROVIDES,
  INSTALL,
  RUN,
  SHELL,
  DEBUG,
  IDENTIFY,
  CHECK,
  CACHE,
  REFRESH,
  REPRODUCE,
  CHANNELS,
  DEVICES,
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

  ClientCommand madeFor(Client client) {
    ClientCommand command = make();
    command.client = client;
    return command;
  }

  private ClientCommand make() {
    return switch (this) {
      case LOGIN -> new LoginCommand();
      case TEMPLATES -> new TemplatesCommand();
      case VALIDATE -> new ValidateCommand();
      case SHELL -> new ShellCommand();
      case CACHE -> new CacheCommands();
      case REQUEST -> new RequestCommand();
      case STATUS -> new StatusCommand();
      case LOGS -> new LogsCommand();
      case CANCEL -> new CancelCommand();
      case LIST -> new ListCommand();
      case SHOW -> new ShowCommand();
      case DIFF -> new DiffCommand();
      case VULNERABILITIES -> new VulnerabilityCommands();
      case AFFECTED -> new AffectedCommand();
      case LICENSES -> new LicensesCommand();
      case DOWNLOAD -> new DownloadCommand();
      case VERIFY -> new VerifyCommand();
      case INIT -> new InitCommand();
      case ADD -> new AddCommand();
      case REMOVE -> new RemoveCommand();
      case PROVIDES -> new ProvidesCommand();
      case INSTALL -> new InstallCommand();
      case RUN -> new RunCommand();
      case DEBUG -> new DebugCommand();
      case IDENTIFY -> new IdentifyCommand();
      case CHECK -> new CheckCommand();
      case DEVICES -> new DeviceCommands();
      case REFRESH -> new RefreshCommand();
      case REPRODUCE -> new ReproduceCommand();
      case CHANNELS -> new ChannelCommands();
      case SDKS -> new SdkCommands();
      case TOKENS -> new TokenCommands();
      case KEYS -> new KeyCommands();
      case PROJECT -> new ProjectCommand();
      case AUDIT -> new AuditCommand();
      case DOCTOR -> new DoctorCommand();
    };
  }
}
