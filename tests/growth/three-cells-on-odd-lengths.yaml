description: constant
include: parts.routines
input-alphabet: [1]
tapes: [pad]
start: even
states:
  even: {call: skip, then: odd, at-end: one}
  odd: {call: skip, then: even, at-end: accept}
  one: [{work-head: right, next: two}]
  two: [{work-head: right, next: accept}]
