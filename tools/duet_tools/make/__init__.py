# SPDX-License-Identifier: Apache-2.0
"""duet-make: what the Makefile's targets do."""
