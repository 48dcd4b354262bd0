package io.sdkfactory.channel;

import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.TextForm;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings that an admin gives a channel. It keeps what it has of the last two, if they are
 * absent.
 */
public record Definition(
    String project,
    @Nullable Spec spec,
    @Nullable Schedule schedule,
    List<URI> notifyUrls,
    @Nullable Gates gates,
    @Nullable Boolean triggerOnFix) {
  private static final int MAX_URLS = 10;

  /**
   * Reads a request. An eSDK's spec that names no channel for its updates gets this one.
   *
   * @param allowedUrl gives a URL that may be notified, or says why not
   */
  public static Definition read(
      String channel,
      Fields fields,
      SpecParser specs,
      Function<String, URI> allowedUrl,
      Devices devices) {
    Spec spec =
        fields
            .spec("spec", specs)
            .map(given -> given.withUpdateChannelUnlessSet(channel))
            .orElse(null);
    Optional<String> project = fields.text("project", TextForm.PROJECT);
    Optional<Schedule> schedule = fields.parsed("schedule", Schedule::parse);
    List<URI> notifyUrls = fields.allParsed("notify", allowedUrl);
    if (spec != null && !project.orElse(spec.project()).equals(spec.project())) {
      fields.reject("project", "is not the spec's, which is " + spec.project());
    }
    if (!fields.has("spec") && schedule.isPresent()) {
      fields.reject("schedule", "needs a spec to follow");
    }
    if (notifyUrls.size() > MAX_URLS) {
      fields.reject("notify", "can have " + MAX_URLS + " URLs at most");
    }
    String owner = spec == null ? project.orElse("default") : spec.project();
    Gates gates =
        Gates.read(
            fields.document("gates"),
            new RepositoryUrl(specs.settings()),
            name -> devices.find(owner, name).isPresent());
    return new Definition(
        owner,
        spec,
        schedule.orElse(null),
        notifyUrls,
        fields.has("gates") ? gates : null,
        fields.flag("triggerOnFix").orElse(null));
  }
}
