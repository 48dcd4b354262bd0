package io.sdkfactory.catalogue.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class DebianLicensesTest {
  @Test
  void debiansNamesBecomeSpdxIdsOrReferences() {
    DebianLicenses licenses = new DebianLicenses();

    assertThat(licenses.expressionOf("GPL-2+ or Expat, LGPL-2.1, BSD-3-clause, GPL, GPL-3+ with x"))
        .isEqualTo(
            "(GPL-2.0-or-later OR MIT) AND LGPL-2.1-only AND BSD-3-Clause AND LicenseRef-gpl"
                + " AND LicenseRef-gpl-3-plus-with-x");
    assertThat(licenses.references().values()).containsExactly("GPL", "GPL-3+ with x");
  }

  @Test
  void aPackageUrlsQualifiersAreSortedAndEncoded() {
    assertThat(
            PackageUrl.of(
                "deb/debian",
                "libstdc++6",
                "1:2",
                Map.of("upstream", "gcc@1:2", "distro", "debian-12")))
        .isEqualTo("pkg:deb/debian/libstdc%2B%2B6@1%3A2?distro=debian-12&upstream=gcc%401%3A2");
  }
}
