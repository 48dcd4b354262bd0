package io.sdkfactory.engine.sandbox.container;

import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Mount;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What the sandbox itself puts into a container: its entry script, accounts and host ports. It lies
 * with the job's other folders, so that one label and one set of mount options cover all.
 */
final class ControlFolder implements Closeable {
  private final Path root;
  private final List<HostPortRelay> relays = new ArrayList<>();

  ControlFolder(JobFolder job) throws IOException {
    root = job.path().resolve("control");
    Trees.delete(root);
    Files.createDirectories(root);
  }

  List<Mount> fill(Path scripts, JobUser user, Map<Integer, InetSocketAddress> relayed)
      throws IOException {
    Path shared = root.resolve("shared");
    for (String script : List.of("enter", "fence")) {
      Trees.copy(scripts.resolve(script), shared.resolve(script));
    }
    Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxr-xr-x"));
    user.own(shared);
    for (Map.Entry<Integer, InetSocketAddress> port : relayed.entrySet()) {
      Path socket = shared.resolve(port.getKey() + ".port");
      relay(port.getValue(), socket);
      user.own(socket);
    }
    List<Mount> mounts = new ArrayList<>(user.writeAccountFiles(root));
    mounts.add(Mount.readOnly(shared, RunArguments.CONTROL_FOLDER));
    return mounts;
  }

  /**
   * Returns a folder to start the engine in, as Podman drops a file named oom wherever it is
   * started.
   */
  File scratch() {
    return root.toFile();
  }

  @Override
  public void close() throws IOException {
    for (HostPortRelay relay : relays) {
      relay.close();
    }
    Trees.delete(root);
  }

  /** A Unix socket's path is limited to about 100 bytes, so it is made through a short link. */
  private void relay(InetSocketAddress target, Path socket) throws IOException {
    Path nearby = Files.createTempDirectory("sdk-factory-");
    try {
      Path link =
          Files.createSymbolicLink(nearby.resolve("l"), socket.toAbsolutePath().getParent());
      relays.add(new HostPortRelay(target, link.resolve(socket.getFileName())));
    } finally {
      Trees.delete(nearby);
    }
  }
}
