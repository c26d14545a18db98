# SPDX-License-Identifier: Apache-2.0
"""duet-run: firmware on an emulator, with its consoles and its verdict."""
