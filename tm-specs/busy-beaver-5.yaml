name: busy-beaver-5
description: The five-state busy beaver. It writes 4,098 ones, and halts after 47,176,870 steps.

# 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA, found by Marxen and Buntrock. It takes no input.
input-alphabet: []
work-alphabet: [1]
max-steps: 50000000
start: A
states:
  A:
    - {work: _, write: 1, work-head: right, next: B}
    - {work: 1, work-head: left, next: C}
  B:
    - {work: _, write: 1, work-head: right, next: C}
    - {work: 1, work-head: right}
  C:
    - {work: _, write: 1, work-head: right, next: D}
    - {work: 1, write: _, work-head: left, next: E}
  D:
    - {work: _, write: 1, work-head: left, next: A}
    - {work: 1, work-head: left}
  E:
    - {work: _, write: 1, work-head: right, next: accept}
    - {work: 1, write: _, work-head: left, next: A}

examples:
  accept: [""]
