package io.sdkfactory.client.commands;

import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Start gdb on a program for the target, under qemu-user or on a device.")
final class DebugCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkChoice choice = new SdkChoice();
  @Mixin ScriptChoice script = new ScriptChoice();
  @Mixin TargetChoice target = new TargetChoice();

  @Option(
      names = "--ex",
      paramLabel = "COMMAND",
      description = "For gdb to run once it is connected.")
  List<String> commands = new ArrayList<>();

  @Parameters(index = "0", paramLabel = "PROGRAM")
  Path program = Path.of("");

  @Option(
      names = "--args",
      arity = "0..*",
      paramLabel = "ARGUMENT",
      parameterConsumer = TheRest.class,
      description = "All that follows is for the program.")
  List<String> arguments = new ArrayList<>();

  static final class TheRest implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(
        Stack<String> rest,
        CommandLine.Model.ArgSpec option,
        CommandLine.Model.CommandSpec command) {
      while (!rest.isEmpty()) {
        option.<List<String>>getValue().add(rest.pop());
      }
    }
  }

  @Override
  public Integer call() throws IOException, Rejection {
    String real = program.toRealPath().toString();
    Path chosen = script.of(client, choice);
    List<String> words =
        new ArrayList<>(
            List.of(
                TargetChoice.require(new Kit(chosen), client).file("debug").toString(),
                Integer.toString(2 * commands.size())));
    commands.forEach(command -> words.addAll(List.of("-ex", command)));
    words.add(real);
    words.addAll(arguments);
    return target.run(client, chosen, words);
  }
}
