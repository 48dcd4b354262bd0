package io.sdkfactory.sandbox.container;

import io.sdkfactory.sandbox.JobUser;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.store.Trees;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the sandbox itself puts into a container: its entry script, accounts and host ports. */
final class ControlFolder implements Closeable {
  // A Unix socket's path is limited to about 100 bytes, which the data folder's can exceed.
  private static final Path PARENT = Path.of(System.getProperty("java.io.tmpdir"));

  private final Path privateRoot;
  private final List<Mount> mounts = new ArrayList<>();
  private final List<HostPortRelay> relays = new ArrayList<>();

  ControlFolder(String owner) throws IOException {
    privateRoot = Files.createTempDirectory(PARENT, prefix(owner));
  }

  static void removeAll(String owner) throws IOException {
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(PARENT, prefix(owner) + "*")) {
      for (Path leftover : leftovers) {
        Trees.delete(leftover);
      }
    }
  }

  List<Mount> fill(Path scripts, JobUser user, Map<Integer, InetSocketAddress> relayed)
      throws IOException {
    Path shared = privateRoot.resolve("c");
    for (String script : List.of("enter", "fence")) {
      Trees.copy(scripts.resolve(script), shared.resolve(script));
    }
    Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxr-xr-x"));
    user.own(shared);
    mounts.add(Mount.readOnly(shared, RunArguments.CONTROL_FOLDER));
    mounts.addAll(user.writeAccountFiles(privateRoot));
    for (Map.Entry<Integer, InetSocketAddress> port : relayed.entrySet()) {
      Path socket = shared.resolve(port.getKey() + ".port");
      relays.add(new HostPortRelay(port.getValue(), socket));
      user.own(socket);
    }
    return mounts;
  }

  /** Podman drops a file named oom wherever it was started. */
  File scratch() {
    return privateRoot.toFile();
  }

  @Override
  public void close() throws IOException {
    for (HostPortRelay relay : relays) {
      relay.close();
    }
    Trees.delete(privateRoot);
  }

  private static String prefix(String owner) {
    return "sdk-factory-" + owner + "_";
  }
}
