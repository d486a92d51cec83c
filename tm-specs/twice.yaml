name: twice
description: Accepts w#w, for binary words w.

# Logarithmic space. For i = 1, 2, …, it compares the i-th symbol of the word with the i-th after
# the first #. Where the first half has its #, the second must have the end marker.
input-alphabet: [0, 1, "#"]
tapes: [i, scratch]

routines:
  expect-in-second-half:
    description: Goes on if the i-th symbol after the first separator is `symbol`.
    tapes: [i, scratch]
    symbols: [symbol]
    exits: [then]
    states:
      load: {call: copy, from: i, to: scratch, then: separator}
      separator:
        - {input: "#", next: count}
        - {input-head: right}
      count: {call: decrement, counter: scratch, then: advance, if-zero: look}
      advance: [{input-head: right, next: count}]
      look: [{input: symbol, next: then}]

start: next
states:
  next: {call: increment, counter: i, then: seek}
  seek: {call: seek, counter: i, scratch: scratch, then: read}
  read:
    - {input: 0, next: find-0}
    - {input: 1, next: find-1}
    - {input: "#", next: find-end}
  find-0: {call: expect-in-second-half, i: i, scratch: scratch, symbol: 0, then: next}
  find-1: {call: expect-in-second-half, i: i, scratch: scratch, symbol: 1, then: next}
  find-end: {call: expect-in-second-half, i: i, scratch: scratch, symbol: $, then: accept}

examples:
  accept: ["#", "0#0", "0110#0110"]
  reject: ["", "01", "01#00", "0#01", "01#0", "0#0#0"]
families:
  copies: "{w: [01]^n} # {w}"
