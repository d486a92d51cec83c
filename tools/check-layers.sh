#!/usr/bin/env bash
# Each folder may include only those below it. The cross-check means something only because tm/
# and kam/ know nothing of each other.
set -uo pipefail

status=0
forbid() {
  if grep -rnE "#include \"($2)/" "$1"; then
    echo "$1/ must not include any of: $2" >&2
    status=1
  fi
}
forbid support 'lambda|tm|kam|encoder|analysis|tmc|libtmc|tools'
forbid lambda 'tm|kam|encoder|analysis|tmc|libtmc|tools'
forbid tm 'lambda|kam|encoder|analysis|tmc|libtmc|tools'
forbid kam 'tm|encoder|analysis|tmc|libtmc|tools'
forbid encoder 'analysis|tmc|libtmc|tools'
forbid analysis 'tmc|libtmc'
forbid libtmc 'tmc|tools'
forbid tmc 'libtmc|tools'
forbid companions 'lambda|tm|kam|encoder|analysis|tmc|libtmc|tools'
forbid companions/sm5 companions/destinations
forbid companions/destinations companions/sm5
for folder in support lambda tm kam encoder analysis libtmc tmc/*/; do forbid "$folder" companions; done
if grep -n '#include "tm/program/' tm/program/interpreter.[ch] | grep -v -e syntax.h -e interpreter.h; then
  echo "the interpreter must share only the syntax tree with the compiler" >&2
  exit 1
fi

if grep -rn 'tm/simulator.h' encoder; then
  echo "the encoder must not use the simulator" >&2
  status=1
fi
if grep -nE '#include "(encoder|lambda|kam|analysis/proof/sources)' analysis/proof/{machine_source,coq_text}.[ch]; then
  echo "the machine's table in a proof must share nothing with the encoder" >&2
  status=1
fi
exit $status
