description: log^2
include: parts.routines
input-alphabet: [1]
tapes: [c, d, pad, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: load}
  load: {call: count, c: c, then: twin}
  twin: {call: copy, from: c, to: d, then: outer}
  outer: {call: next-digit, c: d, more: inner, done: accept}
  inner: {call: pad-digits, c: c, pad: pad, then: outer}
