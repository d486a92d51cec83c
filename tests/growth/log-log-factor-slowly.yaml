description: log n log log n
include: parts.routines
input-alphabet: [1]
tapes: [c, k, pad, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: load}
  load: {call: count, c: c, then: digit}
  digit: {call: next-digit, c: c, more: up, done: outer}
  up: {call: increment, counter: k, then: digit}
  outer: {call: next-digit, c: k, more: inner, done: accept}
  inner: {call: pad-digits, c: c, pad: pad, then: outer}
