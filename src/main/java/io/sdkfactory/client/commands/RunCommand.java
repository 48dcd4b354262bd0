package io.sdkfactory.client.commands;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.client.BuildFolders;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.editor.Board;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Run a command in an SDK's environment, installing the SDK if need be.")
final class RunCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkChoice choice = new SdkChoice();

  @Mixin ScriptChoice script = new ScriptChoice();
  @Mixin TargetChoice target = new TargetChoice();

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "Its exit status becomes the client's.")
  List<String> command = new ArrayList<>();

  @Override
  public Integer call() throws IOException, Rejection {
    boolean startsWithSpec =
        command.size() > 2 && command.get(1).equals("--") && SdkChoice.isSpecFile(command.get(0));
    if (startsWithSpec) {
      choice.orNamed(command.get(0));
    }
    List<String> words = new ArrayList<>(command.subList(startsWithSpec ? 2 : 0, command.size()));
    Path chosen = script.of(client, choice);
    Board board = new Board(choice.lock == null ? "" : LockFile.boardOf(choice.lock));
    BuildFolders.requireConfiguredFor(
        requireNonNull(chosen.getParent()), words, board.buildFolder());
    if (target.isForTheTarget(words.get(0))) {
      words.add(0, TargetChoice.require(new Kit(chosen), client).file("run-target").toString());
    }
    // Linkers and objdump would ask the service too, and hold a build up.
    return words.get(0).matches("(.*[/-])?(gdb(-multiarch)?|debuginfod-find)")
        ? target.runDebugger(client, choice, chosen, words)
        : target.run(client, chosen, words, Map.of());
  }
}
