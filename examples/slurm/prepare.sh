# Read by both job scripts before they start PowerShell.
set -e

# PowerShell processes that start together can damage a start-up cache that they share, so each job has its own.
XDG_CACHE_HOME=$(mktemp -d)
export XDG_CACHE_HOME
trap 'rm -rf "$XDG_CACHE_HOME"' EXIT

# The sweep's folder: the value of -Path among the job's arguments.
results=results
previous=
for argument in "$@"; do
  case $previous in -[Pp]ath) results=${argument%/} ;; esac
  previous=$argument
done
