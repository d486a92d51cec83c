description: linear
include: parts.routines
input-alphabet: [1]
tapes: [pad, t]
start: wait
states:
  wait: {call: dawdle, t: t, then: r0}
  r0: {call: skip, then: r1, at-end: accept}
  r1: {call: skip, then: r2, at-end: accept}
  r2: {call: skip, then: r3, at-end: accept}
  r3: {call: skip, then: r4, at-end: accept}
  r4: {call: skip, then: r5, at-end: accept}
  r5: {call: skip, then: r6, at-end: accept}
  r6: {call: skip, then: r0, at-end: put}
  put: {call: copy-back, pad: pad}
