#!/usr/bin/env bash
# Usage: tools/check-portability.sh FLAG... -- FILE...
# Checks the source against musl's headers, and that a 32-bit target is refused.
set -euo pipefail
flags=()
while [ "$1" != -- ]; do
  flags+=("$1")
  shift
done
shift

# The libraries' headers lie among glibc's, which must stay out of sight.
headers=$(mktemp -d)
trap 'rm -rf "$headers"' EXIT
printf '#include <%s.h>\n' yaml gmp jansson expat | cc "${flags[@]}" -M -x c - | tr ' ' '\n' |
  grep -E '/(yaml|gmp|jansson|expat)[^/]*\.h$' | xargs -I{} ln -s {} "$headers"

musl-gcc "${flags[@]}" -isystem "$headers" -Werror -fsyntax-only "$@"

refusal=$(clang --target=i386-linux-gnu -fsyntax-only support/target.h 2>&1) && exit 1
grep -q 'needs a 64-bit target' <<<"$refusal"
