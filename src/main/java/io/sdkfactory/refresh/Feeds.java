package io.sdkfactory.refresh;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.channel.ChannelEvent;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Locks;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The update feeds of channels of eSDKs. A file is replaced or added, and never removed, as devtool
 * reads a feed in many requests and may be half-way through.
 */
@ApplicationScoped
@Transactional
public class Feeds implements PanacheRepositoryBase<FeedRow, String> {
  private static final String GIT = "layers/.git/";

  private final FeedFileRows files;
  private final Locks locks;
  private final Duration leaseTime;

  Feeds(FeedFileRows files, Locks locks, Settings settings) {
    this.files = files;
    this.locks = locks;
    this.leaseTime = settings.builds().lease();
  }

  /** A worker's right to bring a feed up to an SDK, with its git repository so far. */
  record Task(String channel, String sdkId, int attempt, Map<String, Blob> history) {}

  public Optional<Feed> of(String channel) {
    return findByIdOptional(channel).map(FeedRow::toFeed);
  }

  public Optional<Blob> file(String channel, String path) {
    return files
        .findByIdOptional(new FeedFileRow.Key(channel, path))
        .map(file -> file.content.toBlob());
  }

  void onEvent(@Observes ChannelEvent event) {
    String channel = event.channel().name();
    if (event instanceof ChannelEvent.Moved moved && moved.sdk().spec().kind() == Kind.EXTENSIBLE) {
      FeedRow row =
          findByIdOptional(channel).orElseGet(() -> new FeedRow(channel, moved.sdk().id()));
      row.wantedSdkId = moved.sdk().id();
      row.pending = true;
      persist(row);
    } else if (event instanceof ChannelEvent.Triggered) {
      findByIdOptional(channel)
          .filter(row -> row.error != null)
          .ifPresent(row -> row.pending = true);
    } else if (event instanceof ChannelEvent.Deleted) {
      files.delete("channel", channel);
      deleteById(channel);
    }
  }

  Optional<Task> claim() {
    String waiting = "pending and (leaseExpiresAt is null or leaseExpiresAt < ?1)";
    if (count("from FeedRow where " + waiting, Timestamps.now()) == 0) {
      return Optional.empty();
    }
    locks.take(Locks.Name.STATE);
    return find("from FeedRow where " + waiting, Timestamps.now())
        .firstResultOptional()
        .map(
            row -> {
              row.leaseExpiresAt = Timestamps.now().plus(leaseTime);
              return new Task(row.channel, row.wantedSdkId, ++row.attempt, history(row.channel));
            });
  }

  /** Extends a task's lease. It returns false if the lease is lost, and the work has to stop. */
  boolean renew(Task task) {
    Optional<FeedRow> held = held(task);
    held.ifPresent(row -> row.leaseExpiresAt = Timestamps.now().plus(leaseTime));
    return held.isPresent();
  }

  void publish(Task task, Map<String, Blob> made) {
    held(task)
        .ifPresent(
            row -> {
              made.forEach(
                  (path, content) ->
                      getEntityManager().merge(new FeedFileRow(row.channel, path, content)));
              row.sdkId = task.sdkId();
              settle(row, task, null);
            });
  }

  void fail(Task task, String error) {
    held(task).ifPresent(row -> settle(row, task, error));
  }

  /** Ends a task. The feed stays pending if the channel has moved on in the meantime. */
  private static void settle(FeedRow row, Task task, @Nullable String error) {
    row.error = error;
    row.leaseExpiresAt = null;
    row.pending = !row.wantedSdkId.equals(task.sdkId());
  }

  private Optional<FeedRow> held(Task task) {
    locks.take(Locks.Name.STATE);
    return findByIdOptional(task.channel())
        .filter(row -> row.attempt == task.attempt() && row.leaseExpiresAt != null);
  }

  private Map<String, Blob> history(String channel) {
    return files.list("channel = ?1 and path like ?2", channel, GIT + "%").stream()
        .collect(
            Collectors.toMap(
                file -> file.path.substring(GIT.length()), file -> file.content.toBlob()));
  }
}
