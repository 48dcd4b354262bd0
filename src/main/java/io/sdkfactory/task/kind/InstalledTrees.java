package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.check.SdkTester;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.task.DiskSpace;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last few SDKs as their tests installed them, so that one which adds to them can be
 * tested without unpacking all again. Nothing is ever published from such a tree.
 */
@Singleton
final class InstalledTrees {
  private static final Logger LOG = Logger.getLogger(InstalledTrees.class);
  private static final int MOST = 6;
  private static final String DOOMED = "doomed-";

  private final Path root;
  private final Sandbox sandbox;
  private final DiskSpace disk;

  InstalledTrees(DataFolder data, Sandbox sandbox, DiskSpace disk) throws IOException {
    this.root = data.jobsFolder("installed");
    this.sandbox = sandbox;
    this.disk = disk;
  }

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("clearing installed trees", Duration.ofSeconds(5), this::clear);
  }

  /**
   * Makes a bench, with the base installed on it if the installer extends that and it is at hand.
   */
  Workspace benchFor(Assignment work, BuiltSdk built, @Nullable Sdk base) throws IOException {
    Workspace bench = work.workspace().nested("test");
    if (base == null || built.pieces() == null || built.pieces().inherited() == 0) {
      return bench;
    }
    Path tree = root.resolve(base.installer().content().digest().hex());
    try {
      Files.setLastModifiedTime(tree, FileTime.fromMillis(System.currentTimeMillis()));
      Trees.link(tree, bench.work().root().resolve(SdkTester.FOLDER), sandbox::grant);
      return bench;
    } catch (IOException e) {
      LOG.debugf("The whole installer is run, as %s cannot be used: %s", tree, e);
      return work.workspace().nested("test");
    }
  }

  void keep(Workspace bench, BuiltSdk built) {
    if (built.pieces() != null) {
      Path tree = root.resolve(built.pieces().contents().inventory().installer().hex());
      try {
        Files.move(bench.work().folder(SdkTester.FOLDER), tree, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        LOG.debugf("Cannot keep %s: %s", tree, e);
      }
    }
  }

  private void clear() throws IOException {
    List<File> trees =
        new ArrayList<>(List.of(requireNonNullElse(root.toFile().listFiles(), new File[0])));
    trees.sort(Comparator.comparing(File::lastModified).reversed());
    for (int i = trees.size() - 1; i >= 0; i--) {
      File tree = trees.get(i);
      if (i >= MOST || tree.getName().startsWith(DOOMED) || !disk.allowsNewBuilds()) {
        // Renamed first, so that nobody links half of it.
        Trees.delete(Files.move(tree.toPath(), root.resolve(DOOMED + UUID.randomUUID())));
      }
    }
  }
}
