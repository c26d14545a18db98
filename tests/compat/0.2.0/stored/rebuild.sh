#!/bin/sh
# SPDX-License-Identifier: Apache-2.0
#
# rebuild.sh RELEASE: makes this folder's guests and its used device again, and then runs the
# product's tests on the release itself. RELEASE is a checkout of 0.2.0.
#
# The signing key is new each time, and only its public half is kept.

set -eu
DUET=$(realpath "${1:?usage: rebuild.sh RELEASE}")
PRODUCT=$(mktemp -d)
export DUET PRODUCT
trap 'rm -rf "$PRODUCT"' EXIT
cd "$(dirname "$(realpath "$0")")"

openssl ecparam -name prime256v1 -genkey -noout -out "$PRODUCT/key.pem"
openssl pkey -in "$PRODUCT/key.pem" -pubout -out public-key.pem
cmake -G Ninja -S .. -B "$PRODUCT" "-DDuet_DIR=$DUET/cmake"
cmake --build "$PRODUCT"
for version in 1 2; do
    "$DUET/tools/duet-image" "$PRODUCT/device/guest$version.elf" "guest$version.img" \
        --image-version $version --security-counter $version --key "$PRODUCT/key.pem"
done

mkdir "$PRODUCT/used"
PYTHONPATH=.. python3 -B -c 'from test_device import BUILT, STORED, Device
Device(BUILT / "device_released.elf", STORED, BUILT.parent / "used").use()'
cp "$PRODUCT/used/identity.txt" .
for name in flash.bin fuses.bin; do
    xz --stdout "$PRODUCT/used/$name" >$name.xz
done

ctest --test-dir "$PRODUCT" --output-on-failure
