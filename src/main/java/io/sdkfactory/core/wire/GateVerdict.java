package io.sdkfactory.core.wire;

import io.sdkfactory.core.Digest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a channel's gates said of an SDK. The service signs it.
 *
 * @param sha256 the installer's
 * @param presentSdkId the SDK that the channel had
 */
public record GateVerdict(
    String channel,
    String project,
    String sdkId,
    Digest sha256,
    @Nullable String presentSdkId,
    String at,
    List<GateResult> gates) {
  public static final String STATEMENT = "gate-verdict:v1";

  /** One gate's part. It has passed if it has no objection. */
  public record GateResult(String gate, List<String> objections, List<String> warnings) {}

  public List<String> objections() {
    return gates.stream()
        .flatMap(one -> one.objections().stream().map(cause -> one.gate() + ": " + cause))
        .toList();
  }
}
