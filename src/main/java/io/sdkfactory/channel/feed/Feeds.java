package io.sdkfactory.channel.feed;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.channel.ChannelEvent;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.QuickTasks;
import io.sdkfactory.task.TaskKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;

/**
 * The update feeds of channels of eSDKs. A file is replaced or added, and never removed, as devtool
 * reads a feed in many requests and may be half-way through.
 */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Feeds implements PanacheRepositoryBase<FeedRow, String> {
  private final Artifacts artifacts;
  private final QuickTasks tasks;
  private final Catalogue catalogue;

  public Optional<Feed> of(String channel) {
    return findByIdOptional(channel).map(this::toFeed);
  }

  public Optional<Blob> file(String channel, String path) {
    return artifacts.file(ArtifactKind.UPDATE_FEED, channel, path);
  }

  void onEvent(@Observes ChannelEvent event) {
    String channel = event.channel().name();
    if (event instanceof ChannelEvent.Moved moved && moved.sdk().spec().kind() == Kind.EXTENSIBLE) {
      FeedRow row =
          findByIdOptional(channel).orElseGet(() -> new FeedRow(channel, moved.sdk().id()));
      row.wantedSdkId = moved.sdk().id();
      persist(row);
      tasks.ask(TaskKind.MAKE_FEED, channel, moved.sdk().spec());
    } else if (event instanceof ChannelEvent.Repeated && of(channel).map(Feed::error).isPresent()) {
      tasks.ask(TaskKind.MAKE_FEED, channel, wantedBy(channel).orElseThrow().spec());
    } else if (event instanceof ChannelEvent.Deleted) {
      artifacts.remove(ArtifactKind.UPDATE_FEED, channel);
      deleteById(channel);
    }
  }

  /** Returns the eSDK that a feed is to serve, unless its channel has been deleted. */
  Optional<Sdk> wantedBy(String channel) {
    return findByIdOptional(channel).flatMap(row -> catalogue.find(row.wantedSdkId));
  }

  /** Returns false if the channel has been deleted meanwhile. */
  boolean publish(String channel, String sdkId, Map<String, Blob> files) {
    FeedRow row = findById(channel);
    if (row != null) {
      artifacts.addOrReplace(ArtifactKind.UPDATE_FEED, channel, files);
      row.sdkId = sdkId;
    }
    return row != null;
  }

  private Feed toFeed(FeedRow row) {
    Optional<QuickTasks.Status> task = tasks.statusOf(TaskKind.MAKE_FEED, row.channel);
    String error = task.map(QuickTasks.Status::error).map(BuildError::message).orElse(null);
    Feed.State settled = error == null ? Feed.State.READY : Feed.State.FAILED;
    boolean isPending = task.filter(QuickTasks.Status::isPending).isPresent();
    return new Feed(isPending ? Feed.State.PENDING : settled, row.sdkId, error);
  }
}
