package io.sdkfactory.channel.feed;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.yocto.FeedMaker;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Brings a channel's update feed up to its eSDK. */
@Singleton
record MakeFeed(
    Feeds feeds, Artifacts artifacts, Assignments assignments, FeedMaker maker, Blobs blobs)
    implements Task {
  private static final String GIT = "layers/.git/";

  @Override
  public TaskKind kind() {
    return TaskKind.MAKE_FEED;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    String channel = attempt.lease().subject();
    Sdk sdk = feeds.wantedBy(channel).orElse(null);
    if (sdk == null) {
      return new Ending.Done("fed", "the channel has been deleted", run -> true);
    }
    Assignment work = assignments.forUnpacking(sdk.spec(), attempt.begin());
    blobs.copy(sdk.installer().content(), FeedMaker.installerIn(work));
    for (Map.Entry<String, Blob> file :
        artifacts.files(ArtifactKind.UPDATE_FEED, channel).entrySet()) {
      if (file.getKey().startsWith(GIT)) {
        blobs.copy(
            file.getValue(),
            FeedMaker.historyIn(work).resolve(file.getKey().substring(GIT.length())));
      }
    }
    Map<String, Blob> made = new HashMap<>();
    for (Map.Entry<String, Path> file : maker.make(work, sdk.id()).entrySet()) {
      made.put(file.getKey(), blobs.put(file.getValue()));
    }
    return new Ending.Done(
        "fed", "serves SDK " + sdk.id(), run -> feeds.publish(channel, sdk.id(), made));
  }
}
