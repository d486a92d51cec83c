description: log
include: parts.routines
input-alphabet: [1]
work-alphabet: [0, 1, 2]
tapes: [c]
start: scan
states:
  scan: {call: skip, then: carry, at-end: accept}
  carry:
    - {work: 2, write: 0, work-head: right}
    - {work: 1, write: 2, next: back}
    - {write: 1, next: back}
  back: [{work: [0, 1, 2], work-head: left}, {work-head: right, next: scan}]
