package io.sdkfactory.client.commands;

import io.sdkfactory.client.Failure;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Start gdb on a program for the target, under qemu-user, on a device, or with its core file.")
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

  @Parameters(index = "1", arity = "0..1", paramLabel = "CORE", description = "Its core file.")
  @Nullable Path core;

  @Option(
      names = "--mi",
      arity = "0..1",
      paramLabel = "IGNORED",
      description = "Speak gdb's machine interface, for an editor.")
  @Nullable String forEditor;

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
    Path real = program.toRealPath();
    List<String> options =
        new ArrayList<>(
            forEditor == null ? List.of() : List.of("--interpreter=mi", "-iex=set mi-async on"));
    commands.forEach(command -> options.addAll(List.of("-ex", command)));
    if (core != null) {
      if (target.host != null || !arguments.isEmpty()) {
        throw Failure.usage("A core file goes with neither --ssh nor --args.");
      }
      return new PostMortem(client, real, core.toRealPath()).debug(options);
    }
    Path chosen = script.of(client, choice);
    List<String> words = new ArrayList<>(options);
    words.add(0, TargetChoice.require(new Kit(chosen), client).file("debug").toString());
    words.add(1, Integer.toString(options.size()));
    words.add(real.toString());
    words.addAll(arguments);
    return target.runDebugger(client, choice, chosen, words);
  }
}
