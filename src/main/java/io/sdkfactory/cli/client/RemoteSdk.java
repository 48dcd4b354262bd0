package io.sdkfactory.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.store.Digest;
import io.sdkfactory.verify.Rejection;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An SDK's record. It is the service's unsigned word, so only digests and signatures are relied on.
 */
public record RemoteSdk(JsonNode json) {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._+~@=-]{0,254}");

  /** One of its files. */
  public record File(String name, String role, long size, Digest sha256) {
    public File {
      if (!PLAIN_NAME.matcher(name).matches()) {
        throw new Failure(
            Exit.REJECTED, "bad-file-name", "The service names a file '" + name + "'.");
      }
    }

    public String signatureName() {
      return (role.equals("environment-setup") ? "signature-of-" : "") + name + ".asc";
    }
  }

  public static RemoteSdk fetch(Service service, String id) throws IOException {
    return new RemoteSdk(service.get(Service.path("sdks", id)));
  }

  public String id() {
    return text("id");
  }

  public String text(String field) {
    return json.path(field).asText("");
  }

  public long installedSize() {
    return json.path("installedSize").asLong();
  }

  /** What the test step found, which did not stop the SDK. */
  public List<String> warnings() {
    return json.at("/tests/warnings").valueStream().map(JsonNode::asText).toList();
  }

  public List<File> files() {
    return json.path("files")
        .valueStream()
        .map(
            file ->
                new File(
                    file.path("name").asText(),
                    file.path("role").asText(),
                    file.path("size").asLong(),
                    new Digest(file.path("sha256").asText())))
        .toList();
  }

  public List<File> files(String role) {
    return files().stream().filter(file -> file.role().equals(role)).toList();
  }

  public File installer() {
    return files("installer").get(0);
  }

  public String pathOf(String fileName) {
    return Service.path("sdks", id(), "files", fileName);
  }

  /** Refuses a record that is not about the installer that a lock or a pointer names. */
  public RemoteSdk requireInstaller(Digest pinned) throws Rejection {
    if (!installer().sha256().equals(pinned)) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          "The installer of SDK %s should have the digest %s, and the service offers %s."
              .formatted(id(), pinned, installer().sha256()));
    }
    return this;
  }
}
