package io.sdkfactory.core.wire;

import java.util.List;

/**
 * What a change of SDK mends or brings back, by changelogs, patches and CVE_STATUS.
 *
 * @param notCompared the changed packages of which one of the SDKs does not tell
 */
public record CveChanges(List<Cve> fixed, List<Cve> returned, List<String> notCompared) {
  /** One CVE of one source package or recipe. */
  public record Cve(String id, Side side, String source) {}

  public static List<String> idsOf(List<Cve> cves) {
    return cves.stream().map(Cve::id).distinct().toList();
  }
}
