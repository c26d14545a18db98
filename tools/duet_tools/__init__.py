# SPDX-License-Identifier: Apache-2.0
"""Duet's host tools."""

__version__ = "0.1.0"
