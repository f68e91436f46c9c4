#!/usr/bin/env bash
# Builds the proofs and the program, and audits the axioms. Sets up Lean first if it is missing.
set -euo pipefail
cd "$(dirname "$0")"

version=$(sed 's/.*:v//' lean-toolchain)
private=$(cd ../.. && pwd)/.lean

# elan reads lean-toolchain here, and fetches that version by itself.
has_lean() {
  command -v lake >/dev/null && [[ $(lean --version 2>/dev/null) == *"version $version,"* ]]
}

has_lean || PATH=$private/bin:$PATH
if ! has_lean; then
  if ! command -v micromamba >/dev/null; then
    cat >&2 <<END
error: the theorem needs Lean $version, and neither that nor micromamba is on PATH.
Install one of these, and run \`make theorem\` again:
  elan, Lean's own installer    https://github.com/leanprover/elan
  micromamba                    https://mamba.readthedocs.io
END
    exit 2
  fi
  echo "Setting up Lean $version in $private (about 4 GB)"
  micromamba create --yes --quiet --prefix "$private" --channel conda-forge "lean4=$version"
fi

lake build
lake env lean Audit.lean
