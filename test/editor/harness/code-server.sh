#!/bin/sh
# Runs code-server.mjs with no network but loopback, where that is permitted: Chromium calls out whatever its flags.
set -- node "$(dirname "$0")/code-server.mjs" "$@"
if unshare -n ip link set lo up 2>/dev/null; then
  exec unshare -n sh -c 'ip link set lo up && exec "$@"' sh "$@"
fi
exec "$@"
