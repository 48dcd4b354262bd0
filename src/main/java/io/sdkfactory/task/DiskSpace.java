package io.sdkfactory.task;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;

/** Keeps builds from taking the last of the data folder's disk, which the database needs. */
@Singleton
public final class DiskSpace {
  private final DataFolder data;
  private final File folder;
  private final long reserved;
  private final long neededToStart;

  DiskSpace(DataFolder data, Settings settings) throws IOException {
    this.data = data;
    folder = data.jobsFolder("work").toFile();
    reserved = settings.builds().reservedDisk().asLongValue();
    neededToStart = Math.max(reserved, settings.builds().minFreeDisk().asLongValue());
  }

  public boolean allowsNewBuilds() {
    try {
      data.requireJobsFolders();
    } catch (IOException reportedByReadiness) {
      return false;
    }
    return folder.getUsableSpace() >= neededToStart;
  }

  boolean isExhausted() {
    return folder.getUsableSpace() < reserved;
  }

  BuildFailure exhaustion() {
    return BuildFailure.diskFull("less than the reserve of " + (reserved >> 20) + " MiB was left");
  }

  public void requireRoomFor(long bytes) {
    if (folder.getUsableSpace() - reserved < bytes) {
      throw BuildFailure.diskFull("there is no room to store its " + (bytes >> 20) + " MiB");
    }
  }
}
