description: n^(1/6)
include: parts.routines
input-alphabet: [1]
tapes: [c, d, pad]
start: load
states:
  load: {call: count, c: c, then: one}
  one: {call: increment, counter: d, then: s0}
  s0: {call: next-digit, c: c, more: s1, done: use}
  s1: {call: next-digit, c: c, more: s2, done: use}
  s2: {call: next-digit, c: c, more: s3, done: use}
  s3: {call: next-digit, c: c, more: s4, done: use}
  s4: {call: next-digit, c: c, more: s5, done: use}
  s5: {call: next-digit, c: c, more: twice, done: use}
  twice: {call: double, d: d, then: s0}
  use: {call: fill, d: d, pad: pad, then: accept}
