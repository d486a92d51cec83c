name: cube-root
description: n^(1/3)
input-alphabet: [1]
work-alphabet: [0, 1]
tapes: [c, d, pad]
start: scan
families: {ones: 1^n}
states:
  scan:
    - {input: 1, input-head: right, next: inc}
    - {input: $, next: go}
    - {input-head: right}
  inc: {call: increment, counter: c, then: scan}
  go: {call: increment, counter: d, then: s0}
  s0:
    - {work: {c: _}, next: out}
    - {work-head: {c: right}, next: s1}
  s1:
    - {work: {c: _}, next: out}
    - {work-head: {c: right}, next: s2}
  s2:
    - {work: {c: _}, next: out}
    - {work-head: {c: right}, next: dbl}
  dbl:
    - {work-head: {d: left}, next: dbl2}
  dbl2:
    - {write: {d: 0}, next: s0}
  out: {call: decrement, counter: d, then: put, if-zero: accept}
  put:
    - {write: {pad: 1}, work-head: {pad: right}, next: out}
