package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.sdkfactory.core.Digest;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the spec that decides an SDK's content. A request may carry part of one.
 *
 * @param template covers the template's content and the files that it bundles
 * @param scripts covers the scripts that run in the sandbox
 * @param base the id of the SDK that this one adds packages to
 * @param keep only in a request: the id of an SDK whose versions are to stay
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@RecordBuilder
public record Lock(
    @Schema(defaultValue = "1") int version,
    @Nullable Digest builderImage,
    @Nullable Digest template,
    @Nullable Digest scripts,
    @Nullable String base,
    @Nullable String keep,
    @JsonUnwrapped YoctoLock yocto,
    @JsonUnwrapped DebianLock debian)
    implements LockBuilder.With {
  public static final int VERSION = 1;
  public static final Lock EMPTY =
      new Lock(VERSION, null, null, null, null, null, YoctoLock.EMPTY, new DebianLock(List.of()));

  /** Returns a copy with other values for the parts that only parsing the recipes can give. */
  public Lock withParsed(@Nullable Selection selection, List<YoctoLock.Revision> revisions) {
    return withYocto(yocto.withSelection(selection).withRevisions(revisions));
  }

  /** Returns the part of this lock that a checkout alone gives. */
  public Lock beforeParsing() {
    return withParsed(null, List.of());
  }

  /** Returns the part of this lock that does not come from the installation that made it. */
  public Lock onlySources() {
    return EMPTY.withYocto(yocto.withPublicUrl(null)).withDebian(debian);
  }

  /** Returns this lock, with the commits of another wherever it has none of its own. */
  public Lock withCommitsOf(Lock other) {
    return withYocto(yocto.withCommitsOf(other.yocto));
  }
}
