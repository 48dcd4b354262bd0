package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Has tools that are not ours check a downloaded SDK's provenance and SBOM. */
record Evidence(DownloadedSdk sdk, Api api) {
  private static final Path SPDX_TOOLS = Path.of("target/tools/spdx-tools.jar").toAbsolutePath();

  /** Gives the provenance's statement. */
  JsonNode check() throws Exception {
    JsonNode record = sdk.record();
    Path key =
        api.withToken(null)
            .download("keys/" + record.get("keyFingerprint").asText() + ".pem", sdk.folder());
    assertThat(cosign(key, sdk.installerName()).output()).contains("Verified OK");
    assertThat(cosign(key, "keys.gpg").status()).as("a file that it is not about").isNotZero();

    ObjectMapper json = new ObjectMapper();
    JsonNode statement =
        json.readTree(
            json.readTree(sdk.folder().resolve("provenance.intoto.jsonl").toFile())
                .get("payload")
                .binaryValue());
    assertThat(statement.get("subject").findValuesAsText("sha256"))
        .containsExactlyInAnyOrderElementsOf(
            files()
                .filter(file -> !file.get("role").asText().equals("provenance"))
                .map(file -> file.get("sha256").asText())
                .toList());
    JsonNode definition = statement.at("/predicate/buildDefinition");
    assertThat(definition.at("/externalParameters/spec")).isEqualTo(record.get("spec"));
    assertThat(definition.get("resolvedDependencies").findValuesAsText("gitCommit"))
        .containsAll(record.get("lock").findValuesAsText("commit"));
    assertThat(definition.get("resolvedDependencies").findValuesAsText("sha256"))
        .contains(record.at("/lock/builderImage").asText());
    assertThat(statement.at("/predicate/runDetails/byproducts/0/annotations/report"))
        .isEqualTo(record.get("tests"));

    for (JsonNode sbom :
        files().filter(file -> file.get("role").asText().equals("sbom")).toList()) {
      checkSbom(sbom.get("name").asText());
    }
    return statement;
  }

  private Stream<JsonNode> files() {
    return sdk.record().get("files").valueStream();
  }

  private Command cosign(Path key, String file) throws Exception {
    return Command.run(
        sdk.folder(),
        "cosign",
        "verify-blob-attestation",
        "--key",
        key,
        "--signature",
        "provenance.intoto.jsonl",
        "--type",
        "slsaprovenance1",
        "--insecure-ignore-tlog",
        "--offline",
        file);
  }

  /** BitBake's SPDX 2.2 is an archive, whose document of the same name refers to the rest. */
  private void checkSbom(String name) throws Exception {
    String document = name.replace(".tar.zst", ".json");
    if (!document.equals(name)) {
      Command.succeed(sdk.folder(), "tar", "--zstd", "-xf", name, document);
    }
    String format =
        Files.readString(sdk.folder().resolve(document)).contains("@graph") ? "JSONLD" : "JSON";
    assertThat(
            Command.succeed(
                sdk.folder(),
                "java",
                "-Dorg.spdx.useJARLicenseInfoOnly=true",
                "-jar",
                SPDX_TOOLS,
                "Verify",
                document,
                format))
        .contains("This SPDX Document is valid");
  }
}
