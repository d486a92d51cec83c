description: log
include: parts.routines
input-alphabet: [1]
tapes: [c, pad]
start: load
states:
  load: {call: count, c: c, then: parity}
  parity: [{work: {c: 1}, next: again}, {next: accept}]
  again: {call: pad-digits, c: c, pad: pad, then: accept}
