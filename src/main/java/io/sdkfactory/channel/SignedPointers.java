package io.sdkfactory.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.ChannelPointer;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.core.wire.SignedPointer;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/** Signs channels' pointers as they are asked for, and reuses each for a part of its life. */
@Singleton
public final class SignedPointers {
  private final Catalogue catalogue;
  private final Keys keys;
  private final Artifacts artifacts;
  private final Duration lifetime;
  private final Cache<List<Object>, SignedPointer> recent;
  private final Clock clock;

  SignedPointers(
      Catalogue catalogue, Keys keys, Settings settings, Artifacts artifacts, Clock clock) {
    this.clock = clock;
    this.artifacts = artifacts;
    this.catalogue = catalogue;
    this.keys = keys;
    this.lifetime = settings.channels().pointerLifetime();
    this.recent =
        Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(lifetime.dividedBy(10)).build();
  }

  /** Returns a channel's signed pointer, which is empty until the channel has an SDK. */
  public Optional<SignedPointer> of(Channel channel) {
    return Optional.ofNullable(channel.sdkId())
        .map(
            sdkId ->
                recent.get(
                    List.of(channel.name(), channel.sequence(), keys.newest(), imageOf(sdkId)),
                    unused -> Uncheck.apply(this::sign, channel, sdkId)));
  }

  private Optional<Digest> imageOf(String sdkId) {
    return artifacts.file(ArtifactKind.IMAGE, sdkId, ImageFiles.MANIFEST).map(Blob::digest);
  }

  private SignedPointer sign(Channel channel, String sdkId) throws IOException {
    ChannelPointer pointer =
        new ChannelPointer(
            channel.name(),
            channel.project(),
            channel.sequence(),
            sdkId,
            catalogue.find(sdkId).orElseThrow().installer().content().digest(),
            clock.instant().plus(lifetime).truncatedTo(ChronoUnit.SECONDS).toString(),
            imageOf(sdkId).orElse(null));
    byte[] document = Statements.write(ChannelPointer.STATEMENT, pointer);
    byte[] signature = keys.current().signStatement(new ByteArrayInputStream(document));
    return new SignedPointer(new String(document, UTF_8), new String(signature, UTF_8));
  }
}
