# SPDX-License-Identifier: Apache-2.0
"""The error that the tools report as one line, without a traceback."""


class ToolError(Exception):
    """Bad input or a missing prerequisite. The message names the cause."""
