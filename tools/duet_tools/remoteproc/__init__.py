# SPDX-License-Identifier: Apache-2.0
"""Firmware files for Linux's remoteproc."""
