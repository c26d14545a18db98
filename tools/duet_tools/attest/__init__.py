# SPDX-License-Identifier: Apache-2.0
"""duet-attest: the verifier of attestation tokens."""
