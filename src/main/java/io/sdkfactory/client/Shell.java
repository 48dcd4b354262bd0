package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.installer.InstalledFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;

/** Starts installers and users' commands, without what an earlier SDK left in the environment. */
public record Shell(Map<String, String> environment) {
  private static final Pattern DROPPED =
      Pattern.compile(
          "LD_LIBRARY_PATH|SDK_FACTORY_(TOKEN|APPLICATION|KIT|SETUP)|OECORE_\\w+|OE_CMAKE_\\w+|SDKTARGETSYSROOT|PKG_CONFIG_(PATH|LIBDIR|SYSROOT_DIR)|CONFIG_SITE|CMAKE_TOOLCHAIN_FILE|MESON_CROSS_FILE");
  // The launcher keeps the user's LC_ALL here while Java has one that can encode any file name.
  private static final String USERS_LOCALE = "SDK_FACTORY_LC_ALL";
  private static final int SECONDS_TO_STOP = 10;

  /** Returns this machine's architecture, as a spec's {@code host} spells it. */
  public static String architecture() {
    String java = System.getProperty("os.arch");
    return Map.of("amd64", "x86_64", "x86", "i686", "i386", "i686").getOrDefault(java, java);
  }

  /** Runs a command with an environment script sourced, and gives its exit status. */
  public int runWith(Path script, Map<String, String> variables, List<String> command)
      throws IOException {
    String shell = has("bash") ? "bash" : "sh";
    List<String> words = new ArrayList<>(List.of(shell, "-c", runner(), script.toString()));
    words.addAll(command);
    ProcessBuilder builder = builder(words);
    for (Path earlier : scriptsOfSourcedSdk()) {
      variablesOf(earlier).forEach(builder.environment()::remove);
    }
    builder.environment().putAll(variables);
    return await(builder.inheritIO().start(), Feed.NOTHING, () -> {});
  }

  /** Returns the variables that a script exports. */
  public SortedMap<String, String> variablesOf(Path script) throws IOException {
    SortedMap<String, String> variables = new TreeMap<>();
    for (String entry : sourcing(script, "/usr/bin/env -0").split("\0", -1)) {
      String[] nameAndValue = entry.split("=", 2);
      if (nameAndValue.length == 2 && !nameAndValue[0].matches("_|SHLVL|(OLD)?PWD")) {
        variables.put(nameAndValue[0], nameAndValue[1]);
      }
    }
    return variables;
  }

  /** Returns what a command prints under a script, with none of the user's environment. */
  public String sourcing(Path script, String command) throws IOException {
    return outputOf(
        List.of(
            "env",
            "-i",
            "PATH=/usr/bin:/bin",
            "bash",
            "-c",
            ". \"$0\" >&2; " + command,
            script.toString()));
  }

  /** An SDK's sysroots lie in its folder, and an eSDK's in tmp there. */
  private List<Path> scriptsOfSourcedSdk() throws IOException {
    String folder = environment.getOrDefault("OECORE_NATIVE_SYSROOT", "");
    Path above = Path.of(StringUtils.substringBeforeLast(folder, "/sysroots/"));
    List<Path> scripts = new ArrayList<>();
    if (above.getParent() != null) {
      scripts.addAll(Installation.scriptsIn(above));
      if (scripts.isEmpty() && Files.exists(above.resolveSibling(InstalledFiles.ESDK_MARK))) {
        scripts.addAll(Installation.scriptsIn(above.getParent()));
      }
    }
    return scripts;
  }

  /** What an installer reads from its file descriptor 3. */
  interface Feed {
    Feed NOTHING = pipe -> {};

    void writeTo(OutputStream pipe) throws IOException;
  }

  /**
   * Runs an installer with its output going to a file. It is ended and cleaned up after if the
   * client is ended, or if its feed throws an unchecked exception.
   */
  int install(Path installer, Feed feed, Path folder, Path log, Runnable cleanUp)
      throws IOException {
    // Not on standard input, where a vendor's question would read the archive as its answer.
    // Files get the present time, by which make and ccache tell that they are new.
    String feeding = "export TAR_OPTIONS=--touch; exec sh \"$0\" -y -d \"$1\" 3<&0 </dev/null";
    Process process =
        builder(List.of("sh", "-c", feeding, installer.toString(), folder.toString()))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    return await(process, feed, cleanUp);
  }

  private static String runner() throws IOException {
    return IOUtils.toString(requireNonNull(Shell.class.getResource("run-in-sdk.sh")), UTF_8);
  }

  public boolean has(String command) {
    return find(command).isPresent();
  }

  /** Returns what a short command prints. The command has to be installed. */
  public String outputOf(List<String> words) throws IOException {
    List<String> command = new ArrayList<>(words);
    command.set(0, find(words.get(0)).orElseThrow().toString());
    Process process = builder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private Optional<Path> find(String command) {
    return Arrays.stream(environment.getOrDefault("PATH", "").split(":", -1))
        .map(folder -> Path.of(folder, command))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private ProcessBuilder builder(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    Map<String, String> variables = builder.environment();
    String earlierSdk = variables.get("OECORE_NATIVE_SYSROOT");
    String earlierKit = variables.getOrDefault("SDK_FACTORY_KIT", "no kit");
    variables.values().removeIf(value -> value.equals(earlierKit + "/run-target"));
    if (earlierSdk != null && !earlierSdk.isEmpty()) {
      variables.computeIfPresent(
          "PATH",
          (name, path) ->
              Arrays.stream(path.split(":", -1))
                  .filter(
                      folder ->
                          !folder.startsWith(earlierSdk) && !folder.equals(earlierKit + "/bin"))
                  .collect(joining(":")));
    }
    variables.keySet().removeIf(name -> DROPPED.matcher(name).matches());
    String locale = variables.remove(USERS_LOCALE);
    if (locale != null) {
      variables.compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
    }
    return builder;
  }

  /** A signal that ends the client ends the child and its children first. */
  private static int await(Process child, Feed feed, Runnable cleanUp) {
    Runnable abort =
        () -> {
          end(child);
          cleanUp.run();
        };
    Thread onSignal = new Thread(abort);
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      feed(child, feed, abort);
      return child.onExit().join().exitValue();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException ending) {
        // The hook is cleaning up, and the JVM ends when it has.
        new Semaphore(0).acquireUninterruptibly();
      }
    }
  }

  private static void feed(Process child, Feed feed, Runnable abort) {
    try (OutputStream pipe = child.getOutputStream()) {
      try {
        feed.writeTo(pipe);
      } catch (RuntimeException e) {
        // Before the pipe closes, which tar could take for the end of a whole archive.
        abort.run();
        throw e;
      }
    } catch (IOException stoppedReading) {
      // The child's exit status says whether it had read all that it needed.
    }
  }

  private static void end(Process child) {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(child.toHandle()), child.descendants()).toList();
    all.forEach(ProcessHandle::destroy);
    CompletableFuture.allOf(
            all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture[]::new))
        .completeOnTimeout(null, SECONDS_TO_STOP, TimeUnit.SECONDS)
        .join();
  }
}
