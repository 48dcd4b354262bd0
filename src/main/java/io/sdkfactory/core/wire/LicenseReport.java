package io.sdkfactory.core.wire;

import java.util.List;
import java.util.Map;

/** An SDK's licences. Each package is also listed under the licence that is declared for it. */
public record LicenseReport(List<Licensed> packages, Map<String, List<String>> licenses) {
  public static final String NOT_KNOWN = "NOASSERTION";

  /** The licence that is known to cover a package, and those that its source package mentions. */
  public record Licensed(
      Side side, String name, String version, String declared, List<String> mentioned) {}
}
