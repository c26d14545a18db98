# SPDX-License-Identifier: Apache-2.0
"""duet-check-registers: a secure image uses only the registers that it declares."""
