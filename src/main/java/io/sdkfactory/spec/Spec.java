package io.sdkfactory.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.store.Digest;
import org.jspecify.annotations.Nullable;

/**
 * A valid request with every default filled in. Parts that say nothing are null, and so are left
 * out of the canonical form: adding a field to this record does not change existing digests.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Spec(
    String project,
    String template,
    String machine,
    String distro,
    @Nullable String image,
    Kind kind,
    String host,
    @Nullable Packages packages,
    @Nullable Extensible extensible,
    @Nullable Lock lock) {

  public Digest digest() {
    return Digest.of(CanonicalJson.write(this));
  }

  /** Names what this spec builds once resolved, however much of that lock the request spelled. */
  public Digest inputDigest(Lock resolved) {
    return new Spec(
            project, template, machine, distro, image, kind, host, packages, extensible, resolved)
        .digest();
  }

  public Packages requestedPackages() {
    return requireNonNullElse(packages, Packages.NONE);
  }

  public Lock pins() {
    return requireNonNullElse(lock, Lock.EMPTY);
  }
}
