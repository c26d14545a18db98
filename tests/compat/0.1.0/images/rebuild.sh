#!/bin/sh
# SPDX-License-Identifier: Apache-2.0
#
# rebuild.sh RELEASE: makes this folder's images again, and then runs the product's tests on the
# release itself. RELEASE is a checkout of 0.1.0 (commit 72c8e5e), which needs its own packages:
# Debian 12's gcc-xtensa-lx106 and picolibc-xtensa-lx106-elf among them.
#
# The signing key is new each time, and only its public half is kept.

set -eu
release=$(realpath "${1:?usage: rebuild.sh RELEASE}")
images=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

openssl ecparam -name prime256v1 -genkey -noout -out "$work/key.pem"
openssl pkey -in "$work/key.pem" -pubout -out "$images/public-key.pem"

cmake -G Ninja -S "$release" -B "$work/release"
cmake --build "$work/release" --target guests_bare guests_windowed_O2
cp "$work"/release/tests/guests/*.img "$images"

cmake -G Ninja -S "$images/.." -B "$work/product" "-DDuet_DIR=$release/cmake"
cmake --build "$work/product"
cp "$work"/product/meter/*.img "$work/product/offload/doubler_guest.img" "$images"
guest=$work/product/vault/vault_guest.elf
"$release/tools/duet-image" "$guest" "$images/vault_guest_unsigned.img" --image-version 1.2.3+4
"$release/tools/duet-image" "$guest" "$images/vault_guest.img" --image-version 1.2.3+4 \
    --key "$work/key.pem"

ctest --test-dir "$work/product" --output-on-failure
