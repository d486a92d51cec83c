#!/usr/bin/env bash
# Usage: tools/packages.sh GROUP...
# Installs the Debian packages that the groups need and this machine lacks, saying so first.
# With TMC_NO_INSTALL=1, or without apt-get, it only names them.
set -euo pipefail

# A line is a package, and then a command that succeeds if what it provides is here.
needs() {
  case $1 in
  build)
    echo 'build-essential command -v cc'
    echo 'pkg-config command -v pkg-config'
    echo 'libyaml-dev pkg-config yaml-0.1'
    echo 'libgmp-dev pkg-config gmp'
    echo 'libjansson-dev pkg-config jansson'
    echo 'libexpat1-dev pkg-config expat'
    ;;
  test)
    echo 'libcmocka-dev pkg-config cmocka'
    echo 'jq command -v jq'
    echo 'graphviz command -v dot'
    echo 'gnuplot-nox command -v gnuplot'
    echo 'coq command -v coqc'
    echo 'parallel command -v parallel'
    echo "python3-jsonschema /usr/bin/python3 -c 'import jsonschema'"
    echo "python3-yaml /usr/bin/python3 -c 'import yaml'"
    ;;
  peers) # other people's compilers, which run the emitted programs
    echo 'chezscheme command -v chezscheme'
    echo 'ocaml-nox command -v ocamlopt'
    echo 'nodejs command -v node'
    ;;
  bench)
    echo 'time test -x /usr/bin/time'
    ;;
  packaging)
    echo 'dpkg-dev command -v dpkg-shlibdeps'
    echo 'groff-base command -v groff'
    echo 'zsh command -v zsh'
    echo 'lintian command -v lintian'
    ;;
  fuzz)
    echo 'clang command -v clang'
    echo "libclang-rt-dev ls \"\$(clang --print-runtime-dir)\"/libclang_rt.fuzzer*"
    ;;
  browser)
    echo 'chromium command -v chromium'
    echo 'chromium-driver command -v chromedriver'
    echo "python3-selenium /usr/bin/python3 -c 'import selenium'"
    ;;
  latex)
    echo 'texlive-latex-base command -v pdflatex'
    echo 'texlive-pictures kpsewhich pgfplots.sty'
    ;;
  lint)
    echo 'clang command -v clang'
    echo 'clang-format command -v clang-format'
    echo 'clang-tidy command -v clang-tidy'
    echo 'shellcheck command -v shellcheck'
    echo 'musl-tools command -v musl-gcc'
    echo 'flake8 command -v flake8'
    echo 'eslint command -v eslint'
    echo 'node-typescript command -v tsc'
    ;;
  *)
    echo "$0: there is no group '$1'" >&2
    return 2
    ;;
  esac
}

missing=()
for group in "$@"; do
  list=$(needs "$group")
  while read -r package probe; do
    eval "$probe" >/dev/null 2>&1 || missing+=("$package")
  done <<<"$list"
done
[ ${#missing[@]} -gt 0 ] || exit 0

if [ "$(uname -s)" = Darwin ]; then
  echo "These are missing, by their Debian names: ${missing[*]}" >&2
  echo "With Homebrew, this gives what the build and the tests need:" >&2
  echo "  brew install pkgconf libyaml gmp jansson expat cmocka jq graphviz gnuplot parallel rocq" >&2
  exit 1
fi

as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
if [ -n "${TMC_NO_INSTALL:-}" ] || ! command -v apt-get >/dev/null ||
  { [ ${#as_root[@]} -gt 0 ] && ! command -v sudo >/dev/null; }; then
  echo "Please install these Debian packages, or your system's equivalents: ${missing[*]}" >&2
  exit 1
fi

echo "Installing the missing Debian packages: ${missing[*]}" >&2
echo "(Set TMC_NO_INSTALL=1 to have them named and not installed.)" >&2
"${as_root[@]}" apt-get -qq update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get -qq -y --no-install-recommends install "${missing[@]}" >/dev/null
