package io.sdkfactory.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.client.answers.SdkEssentials;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An SDK's record. It is the service's unsigned word, so only digests and signatures are relied on.
 */
public record RemoteSdk(JsonNode json, SdkEssentials essentials) {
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

  public RemoteSdk(JsonNode json) {
    this(json, Answer.of(json, SdkEssentials.class).value());
  }

  public static RemoteSdk fetch(Service service, String id) throws IOException {
    return new RemoteSdk(service.get(Service.path("sdks", id)));
  }

  /** The description is read only on demand, as installing needs none of it. */
  public SdkDescription description() {
    return Answer.of(json, SdkDescription.class).value();
  }

  public String id() {
    return essentials.id();
  }

  /** Lists the test step's findings that did not stop the SDK. */
  public List<String> warnings() {
    return essentials.tests().warnings();
  }

  public List<File> files() {
    return essentials.files().stream()
        .map(file -> new File(file.name(), file.role(), file.size(), digestIn(file.sha256())))
        .toList();
  }

  public List<File> files(String role) {
    return files().stream().filter(file -> file.role().equals(role)).toList();
  }

  public File installer() {
    return first("installer");
  }

  /** Returns the first file in a role. The role must be one that every SDK has. */
  File first(String role) {
    return files(role).stream()
        .findFirst()
        .orElseThrow(() -> Answer.misshapen("its SDK has no " + role + " file"));
  }

  Digest specDigest() {
    return digestIn(description().specDigest());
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

  private static Digest digestIn(String text) {
    try {
      return new Digest(text);
    } catch (IllegalArgumentException e) {
      throw Answer.misshapen("'" + text + "' is not a digest");
    }
  }
}
