package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** OpenAPI Generator makes a Java client from the served document, and a program uses it. */
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class GeneratedClientJourney {
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final Path GENERATOR =
      Path.of("target/tools/openapi-generator.jar").toAbsolutePath();
  private static final Path PROGRAM =
      Path.of("src/test/resources/journey/generated-client/RequestAndDownload.java")
          .toAbsolutePath();

  @TempDir Path folder;

  @Test
  void requestsAnSdkAndDownloadsItsInstaller() throws Exception {
    try (PackagedService service = new PackagedService(folder).withScriptedChecks()) {
      Api api = service.start();
      Files.writeString(folder.resolve("openapi.json"), api.get("/q/openapi?format=json").text());
      // The client needs only Jackson and Jakarta's annotations, which the service has too.
      String classPath = "classes:" + service.home().resolve("app/lib/main/*");
      generate();
      compile(classPath);

      String output =
          Command.succeed(
              folder,
              JDK.resolve("java"),
              "-cp",
              classPath,
              "RequestAndDownload",
              api.root(),
              api.as("requester", "default").token(),
              "installer.sh");

      JsonNode sdk = api.get("sdks").expect(200).at("/items/0");
      byte[] installer = Files.readAllBytes(folder.resolve("installer.sh"));
      assertThat(sdk.at("/spec/image").asText()).isEqualTo("tiny");
      assertThat(output.lines())
          .contains("installer: " + Digest.of(installer), "absent: not-found");
    }
  }

  /** The generator also validates the document, and stops at a fault. */
  private void generate() throws Exception {
    Command.succeed(
        folder,
        JDK.resolve("java"),
        "-jar",
        GENERATOR,
        "generate",
        "--input-spec=openapi.json",
        "--output=client",
        "--generator-name=java",
        "--library=native",
        "--additional-properties=useJakartaEe=true,openApiNullable=false");
  }

  /** All of the client has to compile, and not only what the program calls. */
  private void compile(String classPath) throws Exception {
    try (Stream<Path> files = Files.walk(folder.resolve("client/src/main/java"))) {
      List<String> sources = files.filter(Files::isRegularFile).map(Path::toString).toList();
      Files.write(folder.resolve("sources"), sources);
    }
    Command.succeed(
        folder,
        JDK.resolve("javac"),
        "-proc:none",
        "-cp",
        classPath,
        "-d",
        "classes",
        "@sources",
        PROGRAM);
  }
}
