name: log-squared
description: log^2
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
  go: {call: copy, from: c, to: d, then: o}
  o:
    - {work: {c: _}, next: accept}
    - {work-head: {c: right}, next: i}
  i:
    - {work: {d: _}, work-head: {d: left}, next: b}
    - {write: {pad: 1}, work-head: {d: right, pad: right}}
  b:
    - {work: {d: _}, work-head: {d: right}, next: o}
    - {work-head: {d: left}}
