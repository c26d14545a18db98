# SPDX-License-Identifier: Apache-2.0
"""Reading ELF files and the Xtensa instructions in them."""
