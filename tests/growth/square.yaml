description: polynomial
include: parts.routines
input-alphabet: [1]
tapes: [c, d, pad]
start: load
states:
  load: {call: count, c: c, then: scan}
  scan: {call: skip, then: twin, at-end: accept}
  twin: {call: copy, from: c, to: d, then: use}
  use: {call: fill, d: d, pad: pad, then: scan}
