#!/bin/sh
# SPDX-License-Identifier: Apache-2.0
#
# Usage: setup.sh GROUP...
#
# Installs those packages of the named groups of packages.txt that are missing. It runs before
# anything else is installed, so it uses only the shell and Debian's essential tools.

set -euf

list="$(dirname "$0")/packages.txt"

have() {
    command -v "$1" >/dev/null
}

# Usage: is_offered PACKAGE VERSION
is_offered() {
    have apt-cache || return 1
    offered=$(LC_ALL=C apt-cache policy "$1" 2>/dev/null | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
    dpkg --compare-versions "$offered" ge "$2"
}

packages_of() {
    current='' found=''
    while read -r word version; do
        case $word in
        '' | '#'*) ;;
        '['*) current=$word ;;
        *)
            [ "$current" = "[$1]" ] || continue
            [ -z "$version" ] || is_offered "$word" "$version" || continue
            found="$found $word"
            ;;
        esac
    done <"$list"
    if [ -z "$found" ]; then
        echo "setup: $list has no group '$1'" >&2
        exit 2
    fi
    echo "$found"
}

# Prints those of its arguments that are not installed, each after a space.
missing_of() {
    # dpkg-query fails for a package it has never heard of, but still lists the others.
    states=$(dpkg-query --show --showformat=' ${Package}=${db:Status-Status} ' "$@" 2>/dev/null) ||
        true
    for package; do
        case $states in
        *" $package=installed "*) ;;
        *) printf ' %s' "$package" ;;
        esac
    done
}

# Usage: give_up REASON ADVICE PACKAGES
give_up() {
    printf 'setup: %s.\n%s:\n\n   %s\n\n' "$1" "$2" "$3" >&2
    exit 1
}

ask_root() {
    give_up "$1" 'Run this as root, then try again' " apt-get install --no-install-recommends$2"
}

apt_get() {
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@"
    [ "$(id -u)" -eq 0 ] || set -- sudo "$@"
    "$@" </dev/null
}

wanted=''
for group in "${@:?usage: setup.sh GROUP...}"; do
    wanted=$wanted$(packages_of "$group")
done

if ! have dpkg-query || ! have apt-get; then
    give_up 'this system has no apt, which fetches the compiler and the sources that Duet builds' \
        "Work in a container of Debian 13, or follow docs/hosts.md: install this system's apt,
dpkg and equivalents of these packages, and run make with DUET_DEBIAN_MIRROR=URL SETUP=no" "$wanted"
fi

# shellcheck disable=SC2086 # One argument for each package.
missing=$(missing_of $wanted)
[ -n "$missing" ] || exit 0

if [ "$(id -u)" -ne 0 ] && ! have sudo; then
    ask_root 'packages are missing, and there is no sudo to install them with' "$missing"
fi

echo "setup: installing$missing"
# One unreachable third-party source fails the update, yet the installation may well succeed.
apt_get update || echo 'setup: the package lists could not all be updated' >&2
# shellcheck disable=SC2086 # One argument for each package.
apt_get install --yes --no-install-recommends $missing ||
    ask_root 'the packages could not be installed' "$missing"
