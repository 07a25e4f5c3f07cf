#!/bin/sh
# Runs a sweep as a Slurm job array, one shard to a task. Submit it from a folder
# that the nodes share:
#
#   sbatch scripts/cluster/sweep.sbatch script.lua [args]
#
# When the array has ended, "gridlua script.lua [args]" reads the journals and
# finishes the script. If tasks ran out of time, submit again: only the missing
# cases run. Options given to sbatch override those below. GRIDLUA names the binary.
#
#SBATCH --job-name=gridlua
#SBATCH --array=1-8
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --output=gridlua-%A_%a.log
#SBATCH --open-mode=append
set -eu

: "${1:?name a Lua script after the batch file}"

# Not every cluster confines a task to what it asked for, so say it.
if [ "${SLURM_MEM_PER_NODE:-0}" -gt 1 ]; then
	set -- --memory "$((SLURM_MEM_PER_NODE / 2))MiB" "$@"
fi
exec "${GRIDLUA:-gridlua}" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard auto "$@"
