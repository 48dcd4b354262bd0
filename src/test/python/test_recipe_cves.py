"""What a recipe's patches and CVE_STATUS say."""

from jobs import InAJob
from recipe_cves import origin_of


class Origins(InAJob):
    def test_applied_patches_and_statuses_for_its_own_product_count(self):
        self.put("later/a.patch", "CVE: CVE-2000-0009")
        self.put("first/a.patch", "Like CVE-2000-0008\nCVE: CVE-2000-0001, CVE-2000-0002\n")
        statuses = {
            "CVE-2000-0004": "fixed-version: in 1.0",
            "CVE-2000-0005": "disputed:  no\nfault",
            "CVE-2000-0006": "disputed: cpe:*:other: not ours",
            "CVE-2000-0007": "a misspelt word",
        }

        origin = origin_of({
            "name": "x", "version": "1", "products": ["vendor:x"], "statuses": statuses,
            "meanings": {"fixed-version": "Patched", "disputed": "Ignored"},
            "folders": [self.root / "first", self.root / "later"],
            "patches": ["file://a.patch;striplevel=2", "https://example.org/cve-2000-0003.patch",
                        "file://CVE-2000-0010.patch;apply=no"],
        })

        self.assertEqual(origin["fixed"], [f"CVE-2000-000{number}" for number in (1, 2, 3, 4)])
        self.assertEqual(origin["ruledOut"], {"CVE-2000-0005": "disputed: no fault"})
        self.assertEqual(origin["unpatched"], ["CVE-2000-0007"])
