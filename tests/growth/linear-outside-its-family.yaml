description: linear
include: parts.routines
input-alphabet: [1]
families: {even: 1^(2n)}
tapes: [pad]
start: r0
states:
  r0: {call: skip, then: r1, at-end: put}
  r1: {call: skip, then: r0, at-end: accept}
  put: {call: copy-back, pad: pad}
