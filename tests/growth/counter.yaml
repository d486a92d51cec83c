description: log
include: parts.routines
input-alphabet: [1]
tapes: [c]
start: load
states:
  load: {call: count, c: c, then: accept}
