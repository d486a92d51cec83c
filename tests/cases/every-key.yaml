# Every key of a spec, apart from those of the two files beside it.
format: 1
name: every key
description: It has no purpose.
input-alphabet: [a, b]
work-alphabet: [x]
output-alphabet: [o]
markers: [<, '>']
blank: .
tapes: [t]
input: a
max-steps: 9
start: go
accept: good
reject: bad
include: []
definitions: [anything]
x-note: anything
routines:
  hop:
    description: One cell.
    tapes: [tape]
    symbols: [mark]
    exits: [then]
    start: first
    states:
      first: [{write: {tape: mark}, work-head: {tape: right}, next: then}]
states:
  go:
    - {input: [a], work: {t: [x]}, write: x, input-head: right, work-head: left, output: [o], next: last}
  last: {call: hop, tape: t, mark: x, then: good}
examples: {accept: [a], reject: [b], output: {a: o}}
families: {all: a^n}
