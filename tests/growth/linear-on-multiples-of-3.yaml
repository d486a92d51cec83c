description: linear
include: parts.routines
input-alphabet: [1]
tapes: [pad]
start: r0
states:
  r0: {call: skip, then: r1, at-end: accept}
  r1: {call: skip, then: r2, at-end: put}
  r2: {call: skip, then: r0, at-end: accept}
  put: {call: copy-back, pad: pad}
