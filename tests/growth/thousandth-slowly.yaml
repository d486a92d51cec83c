description: linear
include: parts.routines
input-alphabet: [1]
work-alphabet: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
tapes: [x, y, z, pad, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: scan}
  scan: {call: skip, then: d0, at-end: accept}
  d0: {call: tick, digit: x, then: scan, carry: d1}
  d1: {call: tick, digit: y, then: scan, carry: d2}
  d2: {call: tick, digit: z, then: scan, carry: lap}
  lap: [{work-head: {pad: right}, next: scan}]
