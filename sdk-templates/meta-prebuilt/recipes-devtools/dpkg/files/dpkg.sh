#!/bin/sh
# OE's package scripts run outside the image and find it through $D, which Debian's dpkg does not set.
for argument; do
    case $argument in
    --root=* | --instdir=*) export D="${argument#*=}" ;;
    esac
done

# The last two undo what the host's /etc/dpkg may ask for.
exec "$0.real" --force-script-chrootless --force-bad-path --log=/dev/null --path-include='*' "$@"
