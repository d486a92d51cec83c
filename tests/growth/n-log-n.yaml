description: n log n
include: parts.routines
input-alphabet: [1]
tapes: [c, pad]
start: load
states:
  load: {call: count, c: c, then: scan}
  scan: {call: skip, then: use, at-end: accept}
  use: {call: pad-digits, c: c, pad: pad, then: scan}
