#!/bin/sh
# Checks what the desktop reads about Strandloom, and prints TAP.
# Usage: validate.sh DESKTOP-FILE METAINFO-FILE
set -eu

data=$(dirname -- "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
number=0

# check NAME COMMAND...
check() {
  name=$1
  shift
  number=$((number + 1))
  if "$@" >"$scratch/log" 2>&1; then
    echo "ok $number $name"
  else
    sed 's/^/# /' "$scratch/log"
    echo "not ok $number $name"
  fi
}

# has_type TYPE FILE-NAME SOURCE
has_type() {
  cp "$3" "$scratch/$2"
  XDG_DATA_HOME=$scratch GIO_USE_VFS=local gio info -a standard::content-type "$scratch/$2" |
    tee /dev/stderr | grep -q "content-type: $1\$"
}

mkdir -p "$scratch/mime/packages"
cp "$data/org.strandloom.Strandloom.mime.xml" "$scratch/mime/packages"
XDG_DATA_HOME=$scratch update-mime-database "$scratch/mime"
echo '(define (twice x) (* 2 x))' >"$scratch/program"

echo 1..5
check desktop-file desktop-file-validate "$1"
check appstream appstreamcli validate --no-net "$2"
check model-by-name has_type text/x-cpsa model.cpsa "$data/examples/envelope.scm"
check model-by-content has_type text/x-cpsa model "$data/examples/envelope.scm"
check scheme-is-left-alone has_type text/x-scheme program.scm "$scratch/program"
