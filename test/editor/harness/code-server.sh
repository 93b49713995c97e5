#!/bin/sh
here=$(dirname "$0")
exec "$here/offline.sh" node "$here/code-server.mjs" "$@"
