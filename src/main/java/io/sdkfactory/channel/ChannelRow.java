package io.sdkfactory.channel;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A channel as stored. Change it only under the state lock. A deleted one keeps its row, so that no
 * other project can take the name that installed eSDKs update from, and its sequence goes on.
 */
@Entity
@Table(name = "channel")
class ChannelRow {
  @Id String name;
  String project;
  boolean deleted;
  @Nullable String specJson;
  @Nullable String schedule;
  @Nullable Instant nextRunAt;
  String notifyUrls = "";
  String hookSecret = "";
  String notifySecret = "";
  @Nullable String sdkId;
  long moves;
  boolean pinned;

  /** A build whose inputs were resolved before this time cannot move the channel. */
  @Nullable Instant currentAsOf;

  boolean triggerOnFix;

  /** What {@link Alerts} last looked at, and then the CVEs that it found, with spaces between. */
  String alerted = "";

  @Nullable String gatesJson;
  @Nullable String candidateSdkId;
  @Nullable String candidateJson;
  @Nullable String lastBuildId;
  @Nullable String lastOutcome;

  ChannelRow() {}

  ChannelRow(String name, String project) {
    this.name = name;
    this.project = project;
    use(WebhookSecrets.random());
  }

  void define(Definition definition, Instant now) {
    deleted = false;
    specJson = definition.spec() == null ? null : CanonicalJson.write(definition.spec());
    schedule = definition.schedule() == null ? null : definition.schedule().cron();
    notifyUrls = definition.notifyUrls().stream().map(URI::toString).collect(joining("\n"));
    if (definition.gates() != null) {
      gatesJson = CanonicalJson.write(definition.gates());
    }
    if (definition.triggerOnFix() != null && definition.triggerOnFix() != triggerOnFix) {
      triggerOnFix = definition.triggerOnFix();
      alerted = alerted.replaceFirst("^\\S*", "");
    }
    planNextRun(now);
  }

  Gates gates() {
    return gatesJson == null ? Gates.NONE : CanonicalJson.read(gatesJson, Gates.class);
  }

  @Nullable Candidate candidate() {
    return candidateJson == null ? null : CanonicalJson.read(candidateJson, Candidate.class);
  }

  void setCandidate(@Nullable Candidate candidate) {
    candidateSdkId = candidate == null ? null : candidate.sdkId();
    candidateJson = candidate == null ? null : CanonicalJson.write(candidate);
  }

  /**
   * Plans the next run from now, so runs that were missed while the service was down become one.
   */
  void planNextRun(Instant now) {
    nextRunAt = schedule == null ? null : new Schedule(schedule).next(now).orElse(null);
  }

  void use(WebhookSecrets secrets) {
    hookSecret = secrets.hookSecret();
    notifySecret = secrets.notifySecret();
  }

  Channel toChannel() {
    return new Channel(
        name,
        project,
        specJson == null ? null : CanonicalJson.read(specJson, Spec.class),
        schedule == null ? null : new Schedule(schedule),
        nextRunAt,
        notifyUrls.lines().map(URI::create).toList(),
        sdkId,
        moves,
        pinned,
        lastBuildId,
        lastOutcome,
        gates(),
        triggerOnFix,
        candidate());
  }
}
