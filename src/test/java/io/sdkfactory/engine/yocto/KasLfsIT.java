package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A layer that kas clones and patches, with a file in Git LFS. */
@Tag("slow")
class KasLfsIT extends KasFixture {
  private static final String CONTENT = "the real firmware";
  private static final String OID = Digest.of(CONTENT).hex();
  private static final String OBJECT =
      "lfs/objects/%s/%s/%s".formatted(OID.substring(0, 2), OID.substring(2, 4), OID);

  @BeforeEach
  void commitAPointer() throws Exception {
    base.commit(
        ".gitattributes",
        "*.bin filter=lfs diff=lfs merge=lfs -text\n",
        "files/blob.bin",
        "version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n"
            .formatted(OID, CONTENT.length()));
  }

  private void publish(String path, String content) throws IOException {
    Path file = base.published().resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }

  private String checkedOutFile() throws IOException {
    checkOut("");
    return work.workspace().work().readText("layers/base/files/blob.bin", 1000);
  }

  @Test
  void comesFromAMirrorThatWantsAPassword() throws Exception {
    publish(OBJECT, CONTENT);
    publish(
        "info/lfs/objects/batch",
        """
        {"objects": [{"oid": "%s", "size": %d, "actions": {"download": {"href": "http://localhost:%d/base.git/%s"}}}]}
        """
            .formatted(OID, CONTENT.length(), server.port(), OBJECT));

    assertThat(checkedOutFile()).isEqualTo(CONTENT);
  }

  @Test
  void comesFromAMirrorThatIsAFolder() throws Exception {
    publish(OBJECT, CONTENT);
    Path web = base.published().getParent();
    Command.succeed(web, "chmod", "-R", "a+rX", ".");
    settings.replaceAll(
        setting -> setting.replace("http://localhost:" + server.port() + "/", web.toString()));

    assertThat(checkedOutFile()).isEqualTo(CONTENT);
  }

  @Test
  void isNamedIfItCannotBeHad() {
    assertFails("", FailureCode.CHECKOUT_FAILED, "base keeps files/blob.bin in Git LFS");
  }
}
