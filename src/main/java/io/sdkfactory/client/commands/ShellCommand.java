package io.sdkfactory.client.commands;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.client.ShellView;
import io.sdkfactory.core.installer.InstalledFiles;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Start your shell in an SDK's environment, installing the SDK if need be.")
final class ShellCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();
  @Mixin ScriptChoice script = new ScriptChoice();
  @Mixin TargetChoice target = new TargetChoice();

  @Override
  public Integer call() throws IOException, Rejection {
    String shell = client.variable("SHELL").orElse("sh");
    SdkChoice choice = named.choice();
    Path environment = script.of(client, choice);
    Path sdk = requireNonNull(environment.getParent());
    Path lockFile = choice.lockFile().orElse(null);
    // An eSDK works in its own folder, and nothing can be added to it from outside.
    if (lockFile != null
        && choice.followed != null
        && Files.isDirectory(sdk.resolve("sysroots"))
        && !Files.exists(sdk.resolve(InstalledFiles.ESDK_MARK))) {
      ShellView view = ShellView.of(client.cache(), lockFile, choice.followed);
      view.turnTo(sdk);
      environment = view.folder().resolve(environment.getFileName());
    }
    client.terminal.note(
        "This shell has the SDK's environment, until you type exit." + adviceFor(shell));
    return target.runDebugger(client, choice, environment, List.of(shell));
  }

  /** An SDK's $CC is a command with its options, which zsh and fish do not split into words. */
  private static String adviceFor(String shell) {
    if (shell.endsWith("/zsh")) {
      return " In zsh, write ${=CC} for $CC.";
    }
    return shell.endsWith("/fish") ? " In fish, write eval $CC for $CC." : "";
  }
}
