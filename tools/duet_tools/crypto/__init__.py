# SPDX-License-Identifier: Apache-2.0
"""duet-crypto: the build's steps for Mbed TLS and for the guest's key."""
