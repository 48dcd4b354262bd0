package io.sdkfactory.engine.spec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.sdkfactory.core.Digest;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A valid request with every default filled in. Parts that say nothing are null or empty, and so
 * are left out of the canonical form: adding a field to this record changes no existing digest.
 *
 * <p>It has a template or a {@link YoctoSpec#source project}. Only a project can leave machine and
 * distro open, and only a kas project the image. A request with {@code from} can {@link
 * #leavesAllToItsBase leave all of that out}; an SDK's own spec never does.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@RecordBuilder
@RecordBuilder.Options(builderMethodName = "start")
public record Spec(
    String project,
    @Nullable From from,
    @Nullable String template,
    @Nullable String machine,
    @Nullable String distro,
    @Nullable String image,
    Kind kind,
    String host,
    @Nullable String builder,
    @Nullable Packages packages,
    List<Companion> companions,
    @JsonUnwrapped YoctoSpec yocto,
    @JsonUnwrapped DebianSpec debian,
    @Nullable Lock lock,
    @Nullable Tests tests)
    implements SpecBuilder.With {
  public Spec {
    companions = List.copyOf(new TreeSet<>(companions));
  }

  public Digest digest() {
    return Digest.of(CanonicalJson.write(this));
  }

  /**
   * Returns the digest of this spec with its resolved lock, in place of any pins that the request
   * gave.
   */
  public Digest inputDigest(Lock resolved) {
    return withLock(resolved).digest();
  }

  /**
   * Returns a copy with this update channel, if the spec is for an eSDK and names no channel yet.
   */
  public Spec withUpdateChannelUnlessSet(String channel) {
    Extensible options = yocto.extensible();
    return options == null || options.updateChannel() != null
        ? this
        : withYocto(yocto.withExtensible(options.withUpdateChannel(channel)));
  }

  /** Returns what is built: what the spec asks for, or else what the project chose. */
  public Selection selection(Lock resolved) {
    return requireNonNullElseGet(
        resolved.yocto().selection(),
        () ->
            new Selection(
                requireNonNull(machine), requireNonNull(distro), image, yocto.multiconfig()));
  }

  public boolean leavesAllToItsBase() {
    return from != null && template == null && yocto.source() == null;
  }

  /** Tells whether the SDK is made with the help of a published one. */
  public boolean buildsOnAnother() {
    return from != null || pins().base() != null || pins().keep() != null;
  }

  public Packages requestedPackages() {
    return requireNonNullElse(packages, Packages.NONE);
  }

  public Lock pins() {
    return requireNonNullElse(lock, Lock.EMPTY);
  }

  /** Returns the names of the checks that may fail. */
  public List<String> waivers() {
    return tests == null ? List.of() : tests.waive();
  }

  /** Returns the spec as it is shown. One that is stored may hold what a request no longer can. */
  public Spec withSecretsMasked() {
    return withYocto(yocto.withSecretsMasked());
  }
}
