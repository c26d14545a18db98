# SPDX-License-Identifier: Apache-2.0
"""A compiler that knows a board's core, and the libraries built for it."""
