# SPDX-License-Identifier: Apache-2.0
"""Finding out what went wrong: reports, backtraces, threads and the debugger."""
