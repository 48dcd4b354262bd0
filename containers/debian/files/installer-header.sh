#!/bin/sh
# A self-extracting SDK: this script, then a tar.xz archive.
set -eu
umask 022
title='@TITLE@' host='@HOST@' folder='@DEFAULT_FOLDER@' payload_sha256='@PAYLOAD_SHA256@'
ask=yes list=no

fail() {
    echo "Error: $*" >&2
    exit 1
}

usage() {
    echo "Usage: $(basename "$0") [-y] [-d FOLDER] [-l]"
    echo "  -y         ask nothing"
    echo "  -d FOLDER  install there, not in $folder"
    echo "  -l         list the files, and install nothing"
}

payload() {
    tail -n "+$(($(grep -a -n -m 1 '^MARKER:$' "$0" | cut -d: -f1) + 1))" "$0"
}

confirm() {
    [ "$ask" = yes ] || return 0
    printf '%s [y/N] ' "$1"
    read -r answer || answer=
    case $answer in [Yy]*) ;; *) fail "nothing was installed." ;; esac
}

while getopts yd:lh option; do
    case $option in
        y) ask=no ;;
        d) folder=$OPTARG ;;
        l) list=yes ;;
        h) usage && exit 0 ;;
        *) usage >&2 && exit 2 ;;
    esac
done
[ "$OPTIND" -gt $# ] || { usage >&2 && exit 2; }

for tool in tar xz sed sha256sum; do
    command -v "$tool" >/dev/null || fail "$tool is needed, and is not installed."
done
[ "$(payload | sha256sum | cut -d' ' -f1)" = "$payload_sha256" ] ||
    fail "this file is damaged or cut short. Download it again."
if [ "$list" = yes ]; then
    payload | xz -d | tar -t
    exit
fi
[ "$(uname -m)" = "$host" ] || fail "this SDK runs on $host, and this machine is $(uname -m)."

case $folder in
    "") fail "the folder's name is empty." ;;
    \~ | \~/*) folder=$HOME${folder#?} ;;
esac
folder=$(readlink -m "$folder")
# The path ends up unquoted in $CC, as build systems expect.
case $folder in
    *[!A-Za-z0-9/._+@=-]*) fail "the path '$folder' can hold only letters, digits and / . _ + @ = -" ;;
esac
echo "$title"
question="Install it in $folder?"
for script in "$folder"/environment-setup-*; do
    [ ! -e "$script" ] || question="$folder already holds an SDK. Write over it?"
done
confirm "$question"
if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    fail "cannot write to $folder. Choose another folder with -d."
fi

# The environment script is the sign of a whole SDK, so it gets its name last.
# Files get the present time, by which make and ccache tell that they are new.
payload | xz -d |
    tar -x --no-same-owner --touch -C "$folder" --transform 's,^\./environment-setup-,./.unfinished-,' ||
    fail "could not unpack into $folder."
script=$(echo "$folder"/.unfinished-*)
for file in "$script" "$folder"/sysroots/*/usr/share/meson/*-meson.cross; do
    sed -i "s,/usr/local/oe-sdk-hardcoded-buildpath,$folder,g" "$file"
done
finished=$folder/environment-setup-${script##*/.unfinished-}
mv "$script" "$finished"

echo "Installed. In each new shell, first run:"
echo "  . $finished"
exit 0
