name: counting-sort
description: Outputs a word's letters in alphabetical order.

# Logarithmic space: it counts each letter, and then writes that many of it.
input-alphabet: [a, b, c]
tapes: [as, bs, cs]

routines:
  write-all:
    tapes: [count]
    symbols: [letter]
    exits: [then]
    states:
      more: {call: decrement, then: write, if-zero: then}
      write: [{output: letter, next: more}]

start: scan
states:
  scan:
    - {input: a, input-head: right, next: count-a}
    - {input: b, input-head: right, next: count-b}
    - {input: c, input-head: right, next: count-c}
    - {input: $, next: write-as}
    - {input-head: right}
  count-a: {call: increment, counter: as, then: scan}
  count-b: {call: increment, counter: bs, then: scan}
  count-c: {call: increment, counter: cs, then: scan}
  write-as: {call: write-all, count: as, letter: a, then: write-bs}
  write-bs: {call: write-all, count: bs, letter: b, then: write-cs}
  write-cs: {call: write-all, count: cs, letter: c, then: accept}

examples:
  output: {"": "", cab: abc, bbacba: aabbbc}
families:
  reversed: c^n b^n a^n
