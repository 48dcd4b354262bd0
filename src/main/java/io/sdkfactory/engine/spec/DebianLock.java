package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.Side;
import java.util.Comparator;
import java.util.List;

/** The Debian engine's part of a lock. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record DebianLock(List<Deb> packages) {
  public DebianLock {
    packages =
        packages.stream().sorted(Comparator.comparing(Deb::side).thenComparing(Deb::name)).toList();
  }

  /** One Debian package file, and the half of the SDK that it is unpacked into. */
  public record Deb(Side side, String name, String version, Digest sha256) {}
}
