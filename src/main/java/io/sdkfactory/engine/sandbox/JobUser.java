package io.sdkfactory.engine.sandbox;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.sun.security.auth.module.UnixSystem;
import io.sdkfactory.core.Trees;
import io.sdkfactory.platform.settings.BadSettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Whom jobs run as. An unprivileged service has to share its own ids with them, to be able to read
 * and delete what they write.
 */
public record JobUser(long uid, long gid, boolean isServiceUser) {

  public static JobUser choose(int idUnderRoot) {
    UnixSystem service = new UnixSystem();
    if (service.getUid() != 0) {
      return new JobUser(service.getUid(), service.getGid(), true);
    }
    if (idUnderRoot <= 0) {
      throw new BadSettingException(
          "SDK_FACTORY_SANDBOX_USER_ID must be above 0: jobs never run as root");
    }
    return new JobUser(idUnderRoot, idUnderRoot, false);
  }

  public void own(Path path) throws IOException {
    if (!isServiceUser) {
      Files.setAttribute(path, "unix:uid", (int) uid, NOFOLLOW_LINKS);
      Files.setAttribute(path, "unix:gid", (int) gid, NOFOLLOW_LINKS);
    }
  }

  /**
   * Writes {@code passwd} and {@code group} for a job. BitBake, git and ssh all look their user up,
   * and no image can know the id beforehand.
   */
  public List<Mount> writeAccountFiles(Path folder) throws IOException {
    return List.of(
        write(
            folder,
            "passwd",
            "root:x:0:0::/root:/bin/sh\nbuilder:x:%d:%d::/work/home:/bin/bash\n"
                .formatted(uid, gid)),
        write(folder, "group", "root:x:0:\nbuilder:x:%d:\n".formatted(gid)));
  }

  private static Mount write(Path folder, String name, String content) throws IOException {
    return Mount.readOnly(Trees.writeReadable(folder.resolve(name), content), "/etc/" + name);
  }
}
