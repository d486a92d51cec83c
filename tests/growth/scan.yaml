description: constant
include: parts.routines
input-alphabet: [1]
tapes: [pad]
start: scan
states:
  scan: [{input-head: right}, {next: accept}]
