description: log
include: parts.routines
input-alphabet: [1]
tapes: [c, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: load}
  load: {call: count, c: c, then: accept}
