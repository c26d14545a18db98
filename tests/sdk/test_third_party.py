# SPDX-License-Identifier: Apache-2.0
"""docs/third-party.md names the versions that images are built from."""

import re
import sys

from sdk_support import ROOT, SdkTest

sys.path.insert(0, str(ROOT / "tools"))

from duet_tools.setup import linux_kernel, mbedtls  # noqa: E402
from duet_tools.toolchain import sources  # noqa: E402


class ThirdParty(SdkTest):
    def test_each_version_is_the_one_that_is_fetched(self):
        page = (ROOT / "docs/third-party.md").read_text()
        listed = dict(re.findall(r"^\| ([^|]+) \| (\d[\d.]*) \|", page, re.MULTILINE))
        project = (sources.picolibc() / "meson.build").read_text()
        # Only the date of GCC's release is among the parts of its tree that are kept.
        date = (sources.gcc() / "gcc/DATESTAMP").read_text().strip()
        gcc = {"20240521": "13.3"}.get(date, f"the GCC of {date}")
        self.assertEqual(listed, {
            "picolibc": re.search(r"\bversion\s*: '([\d.]+)'", project)[1],
            "libgcc": gcc,
            "libstdc++": gcc,
            "Mbed TLS": mbedtls.RELEASE,
            "Linux": linux_kernel.SERIES,
        })
        self.assertEqual(listed["Mbed TLS"], f"{mbedtls.SERIES}.{mbedtls.OLDEST_PATCH}")
