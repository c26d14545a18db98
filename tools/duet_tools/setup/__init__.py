# SPDX-License-Identifier: Apache-2.0
"""What is fetched from Debian and built once, into the user's cache."""
