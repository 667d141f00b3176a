#!/bin/bash
# Gathers the results of sweep.sbatch.
#SBATCH --job-name=rumtest-gather
#SBATCH --time=00:10:00

bare_word_is_path=yes
. ./prepare.sh

# If PowerShell does not start, no earlier result may be left.
rm -f -- "$results.json" "$results.html"
pwsh -NoProfile -File ./Complete-Sweep.ps1 "$@"
