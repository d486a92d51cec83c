name: addition
description: Accepts a+b=c, for binary numerals that add up. They are high bit first, and may be empty.

# Logarithmic space. It adds column by column from the right, as on paper. `column` says how far
# left it has come, and the tape `sum` holds one cell: the carry plus the digits fetched so far.
# `seen` is 1 while some numeral still has a digit in this column.
input-alphabet: [0, 1, "+", "="]
work-alphabet: [0, 1, 2, 3]
tapes: [column, scratch, sum, seen]

routines:
  fetch:
    description: Branches on the digit in this column of the numeral that ends before `end`.
    tapes: [column, scratch, seen]
    symbols: [end]
    exits: [zero, one]
    states:
      load: {call: copy, from: column, to: scratch, then: find-end}
      find-end:
        - {input: end, input-head: left, next: digit}
        - {input-head: right}
      digit: # a numeral that has run out reads as 0
        - {input: [0, 1], next: count}
        - {next: zero}
      count: {call: decrement, counter: scratch, then: step, if-zero: read}
      step: [{input-head: left, next: digit}]
      read:
        - {input: 0, write: {seen: 1}, next: zero}
        - {input: 1, write: {seen: 1}, next: one}

  add-one:
    tapes: [sum]
    exits: [then]
    states:
      add:
        - {work: 0, write: 1, next: then}
        - {work: 1, write: 2, next: then}
        - {work: 2, write: 3, next: then}

definitions:
  tapes: &tapes {column: column, scratch: scratch, seen: seen}

start: shape-a
states:
  # First the shape: digits, +, digits, =, digits.
  shape-a: [{input: [^, 0, 1], input-head: right}, {input: "+", input-head: right, next: shape-b}]
  shape-b: [{input: [0, 1], input-head: right}, {input: "=", input-head: right, next: shape-c}]
  shape-c: [{input: [0, 1], input-head: right}, {input: $, write: {sum: 0}, next: restart}]

  restart: {call: rewind, then: fetch-a}
  fetch-a: {call: fetch, <<: *tapes, end: "+", zero: fetch-b, one: add-a}
  add-a: {call: add-one, sum: sum, then: fetch-b}
  fetch-b: {call: fetch, <<: *tapes, end: "=", zero: fetch-c, one: add-b}
  add-b: {call: add-one, sum: sum, then: fetch-c}
  fetch-c: {call: fetch, <<: *tapes, end: $, zero: expect-even, one: expect-odd}
  expect-even:
    - {work: {sum: 0}, next: more}
    - {work: {sum: 2}, write: {sum: 1}, next: more}
  expect-odd:
    - {work: {sum: 1}, write: {sum: 0}, next: more}
    - {work: {sum: 3}, write: {sum: 1}, next: more}
  more:
    - {work: {seen: 1}, write: {seen: _}, next: next-column}
    - {next: accept}
  next-column: {call: increment, counter: column, then: restart}

examples:
  accept: ["1+1=10", "11+11=110", "101+0=0101", "+="]
  reject: ["1+1=0", "1+0=11", "1=1", "1+1+1=11"]
families:
  doubled: "{w: 1 [01]^n} + {w} = {w} 0"
