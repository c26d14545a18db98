# SPDX-License-Identifier: Apache-2.0
"""duet-trace: who had the core, and when."""
