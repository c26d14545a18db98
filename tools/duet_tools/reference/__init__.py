# SPDX-License-Identifier: Apache-2.0
"""The API reference, made from the public headers."""
