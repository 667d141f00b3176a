# Read by both job scripts before they start PowerShell.
set -e

# PowerShell processes that start together can damage a start-up cache that they share, so each job has its own.
XDG_CACHE_HOME=$(mktemp -d)
export XDG_CACHE_HOME
trap 'rm -rf "$XDG_CACHE_HOME"' EXIT

# The sweep's folder: the value of -Path among the job's arguments, in any spelling that PowerShell takes.
# With bare_word_is_path set, a word that follows no parameter's name is that value too.
results=results
name=
for argument in "$@"; do
  value=$argument
  case $argument in
    -[!0-9.]*:*) name=${argument%%:*} value=${argument#*:} ;;
    -[!0-9.]*) name=$argument; continue ;;
  esac
  [ -n "$value" ] || continue
  case $(printf %s "${name:-${bare_word_is_path:+-path}}" | tr '[:upper:]' '[:lower:]' | tr -s -) in
    -p | -pa | -pat | -path) results=${value%/} ;;
  esac
  name=
done
