description: log^3
include: parts.routines
input-alphabet: [1]
tapes: [c, d, e, pad, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: load}
  load: {call: count, c: c, then: twin}
  twin: {call: copy, from: c, to: d, then: triplet}
  triplet: {call: copy, from: c, to: e, then: outer}
  outer: {call: next-digit, c: e, more: middle, done: accept}
  middle: {call: next-digit, c: d, more: inner, done: outer}
  inner: {call: pad-digits, c: c, pad: pad, then: middle}
