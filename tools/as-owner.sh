#!/bin/sh
# SPDX-License-Identifier: Apache-2.0
#
# Usage: as-owner.sh BUILD_DIRECTORY COMMAND...
#
# Runs the command. Under `sudo make` in the user's own checkout it runs as that user: only set-up
# needs root, and a root-owned build directory would break the next plain `make`.

set -eu

build=$1
shift

as_user="setpriv --reuid=${SUDO_UID:-0} --regid=${SUDO_GID:-0} --init-groups"

user_can_write() {
    path=$1
    while [ ! -e "$path" ]; do
        path=$(dirname "$path")
    done
    $as_user test -w "$path"
}

if [ "${SUDO_UID:-0}" -ne 0 ] && [ "$(id -u)" -eq 0 ] && [ "$(stat -c %u .)" -eq "$SUDO_UID" ]; then
    home=$(getent passwd "$SUDO_UID" | cut -d: -f6)
    if user_can_write "$PWD" && user_can_write "$build" && user_can_write "$home"; then
        export HOME="$home" USER="${SUDO_USER:-}" LOGNAME="${SUDO_USER:-}"
        # shellcheck disable=SC2086 # A command and its options.
        exec $as_user "$@"
    fi
fi
exec "$@"
