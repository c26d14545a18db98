# SPDX-License-Identifier: Apache-2.0
"""duet-core: what Duet will do with a core."""
