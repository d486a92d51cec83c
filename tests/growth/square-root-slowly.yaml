description: sqrt
include: parts.routines
input-alphabet: [1]
tapes: [a, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: scan}
  scan: {call: skip, then: turn-a, at-end: accept}
  turn-a: {call: next-digit, c: a, more: scan, done: grow-a}
  grow-a: {call: lengthen, c: a, then: scan}
