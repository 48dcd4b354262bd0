package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.InstallingHost;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.host.Finding;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Check this machine for installing SDKs and, in an installation of the service, for that too.")
final class DoctorCommand extends ClientCommand implements Callable<Integer> {
  private static final Map<String, String> HEADINGS =
      Map.of("install", "For installing SDKs:", "service", "For the service:");

  @Option(names = "--install", description = "Only for installing SDKs.")
  boolean install;

  @Option(names = "--service", description = "Only for the service, with its settings.")
  boolean service;

  @Override
  public Integer call() throws IOException {
    // The launcher sets this.
    Optional<String> application = client.variable("SDK_FACTORY_APPLICATION");
    if (service && application.isEmpty()) {
      throw Failure.usage(
          "--service needs the service's own bin/sdk-factory, not the client's jar.");
    }
    Map<String, List<Finding>> found = new LinkedHashMap<>();
    if (install || !service) {
      found.put("install", new InstallingHost(client.shell()).findings(client.cache().root()));
    }
    if (application.isPresent() && (service || !install)) {
      found.put("service", askService(Path.of(application.get())));
    }
    client.print(
        Json.MAPPER.valueToTree(found),
        () -> found.entrySet().stream().map(DoctorCommand::section).collect(joining("\n\n")));
    boolean unfit =
        found.values().stream()
            .flatMap(List::stream)
            .anyMatch(finding -> finding.level() == Finding.Level.PROBLEM);
    return (unfit ? Exit.UNSUITABLE_HOST : Exit.DONE).status;
  }

  private static List<Finding> askService(Path application) throws IOException {
    String classPath =
        Stream.of("quarkus/generated-bytecode.jar", "app/*", "lib/boot/*", "lib/main/*")
            .map(part -> application + "/" + part)
            .collect(joining(File.pathSeparator));
    Process doctor =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                "-cp",
                classPath,
                "io.sdkfactory.platform.operations.ServiceDoctor")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    byte[] answer = doctor.getInputStream().readAllBytes();
    if (doctor.onExit().join().exitValue() != 0) {
      throw new IOException("the check for the service failed, as printed above");
    }
    return List.of(Json.MAPPER.readValue(answer, Finding[].class));
  }

  private static String section(Map.Entry<String, List<Finding>> part) {
    return HEADINGS.get(part.getKey())
        + part.getValue().stream().map(DoctorCommand::lines).collect(joining());
  }

  private static String lines(Finding finding) {
    return "\n  %-8s %s".formatted(finding.level(), finding.message())
        + (finding.remedy().isEmpty() ? "" : "\n           Remedy: " + finding.remedy());
  }
}
