description: linear
include: parts.routines
input-alphabet: [1]
tapes: [pad]
start: scan
states:
  scan: [{input-head: right}, {next: put}]
  put: {call: copy-back}
