description: n^(1/3)
include: parts.routines
input-alphabet: [1]
tapes: [a, b, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: scan}
  scan: {call: skip, then: turn-a, at-end: accept}
  turn-a: {call: next-digit, c: a, more: scan, done: turn-b}
  turn-b: {call: next-digit, c: b, more: scan, done: grow-a}
  grow-a: {call: lengthen, c: a, then: grow-b}
  grow-b: {call: lengthen, c: b, then: scan}
