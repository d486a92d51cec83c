description: n^(1/4)
include: parts.routines
input-alphabet: [1]
tapes: [a, b, c, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: scan}
  scan: {call: skip, then: turn-a, at-end: accept}
  turn-a: {call: next-digit, c: a, more: scan, done: turn-b}
  turn-b: {call: next-digit, c: b, more: scan, done: turn-c}
  turn-c: {call: next-digit, c: c, more: scan, done: grow-a}
  grow-a: {call: lengthen, c: a, then: grow-b}
  grow-b: {call: lengthen, c: b, then: grow-c}
  grow-c: {call: lengthen, c: c, then: scan}
