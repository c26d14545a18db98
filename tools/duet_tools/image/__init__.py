# SPDX-License-Identifier: Apache-2.0
"""duet-image: the guest's image and its signature."""
