package io.sdkfactory.engine;

import com.fasterxml.jackson.annotation.JsonValue;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.ObjectUtils;

/** The set of caches that a build writes. It also reads its project's more trusted sets. */
public record Caches(String project, Tier tier) {
  /** Who may write a set, from the least trusted to the most. */
  public enum Tier {
    /** Any request, whatever code it brings. */
    PROJECT,
    /** Channels, and requests that run only a template's code. */
    TRUSTED,
    /** Channels alone, in a project that asks for that. */
    CHANNELS;

    /** Returns this tier, and those whose work it may take. */
    public List<Tier> andAbove() {
      return List.copyOf(EnumSet.range(this, CHANNELS));
    }

    /** Returns the tier whose mirror has an object, by the path below the project's mirror. */
    public static Tier serving(String path) {
      return TRUSTED.andAbove().stream()
          .filter(tier -> path.startsWith(tier.prefix()))
          .findFirst()
          .orElse(PROJECT);
    }

    /** Returns what starts a path within the project's caches, or within its mirror. */
    public String prefix() {
      return this == PROJECT ? "" : this + "/";
    }

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the caches that any of a project's requests can write to. */
  public static Caches of(String project) {
    return new Caches(project, Tier.PROJECT);
  }

  /** Returns the caches of a request that is not a channel's. */
  public static Caches forRequest(Spec spec) {
    boolean bringsNoCode =
        spec.yocto().source() == null
            && spec.yocto().layers().isEmpty()
            && spec.yocto().conf() == null
            && spec.yocto().init() == null
            && spec.debian().repositories().isEmpty()
            && spec.pins().withBase(null).withKeep(null).equals(Lock.EMPTY);
    return new Caches(spec.project(), bringsNoCode ? Tier.TRUSTED : Tier.PROJECT);
  }

  /** Returns these caches, unless the code that is to run is trusted less than they are. */
  public Caches atMost(Tier trust) {
    return new Caches(project, ObjectUtils.min(tier, trust));
  }

  /** Returns these caches, and the more trusted ones. */
  public List<Caches> readable() {
    return tier.andAbove().stream().map(other -> new Caches(project, other)).toList();
  }

  /** Returns the path, below the API's root, at which an sstate object is served. */
  public String mirrorPath(String object) {
    return "projects/" + project + "/sstate/" + tier.prefix() + object;
  }

  public Path folder(Path root) {
    return root.resolve(project).resolve(tier.prefix());
  }
}
