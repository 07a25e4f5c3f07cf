#!/bin/sh
# Runs a sweep as N shards under GNU parallel, one core each, and then once more
# whole, to read their journals and finish the script.
#
#   scripts/cluster/parallel.sh N script.lua [args]
#
# GRIDLUA names the binary. PARALLEL holds options for GNU parallel; for machines
# that share this folder, PARALLEL="--sshloginfile hosts --workdir ."
set -eu

case ${2:+$1} in
'' | 0* | *[!0-9]*)
	echo "usage: $0 SHARDS script.lua [args]" >&2
	exit 2
	;;
esac
shards=$1
shift
gridlua=${GRIDLUA:-gridlua}

if ! seq "$shards" | parallel --quote --line-buffer "$gridlua" --threads 1 --shard "{}/$shards" "$@"; then
	echo "$0: some shards failed; run this again, or run the script without a shard, to do only what is left" >&2
	exit 1
fi
exec "$gridlua" "$@"
