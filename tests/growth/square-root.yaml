name: square-root
description: sqrt
input-alphabet: [1]
work-alphabet: [0, 1]
tapes: [c, pad]
start: scan
families: {ones: 1^n}
states:
  scan:
    - {input: 1, input-head: right, next: inc}
    - {input: $, next: go}
    - {input-head: right}
  inc: {call: increment, counter: c, then: scan}
  go: {call: decrement, counter: c, then: st, if-zero: accept}
  st:
    - {work: {pad: 1}, work-head: {pad: right}, next: go}
    - {write: {pad: 1}, next: bk}
  bk:
    - {work: {pad: 1}, work-head: {pad: left}}
    - {work-head: {pad: right}, next: go}
