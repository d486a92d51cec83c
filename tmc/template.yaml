# A Turing machine for tmc. With this saved as FILE, try:
#
#   tmc run FILE 0110     run the machine and its λ-term, side by side
#   tmc verify FILE       compare them step by step, and check the examples below
#   tmc measure FILE      see how their space grows with the input
description: Accepts the words with as many 0s as 1s.

input-alphabet: [0, 1] # the input tape is read-only, and holds ^ word $
work-alphabet: [0, 1] # and the blank, _
tapes: [zeros, ones] # the work tapes

start: scan
states:
  # A state is a list of rules, and the first that matches applies. If none does, the machine
  # rejects. A rule reads `input` and `work`, and acts by `write`, `input-head`, `work-head` and
  # `next`. What it leaves out matches anything, or stays as it is.
  scan:
    - {input: ^, input-head: right}
    - {input: 0, input-head: right, next: count-zero}
    - {input: 1, input-head: right, next: count-one}
    - {input: $, next: pair-zero}

  # A state can also be a call of a routine. These work on binary counters, and are built in.
  count-zero: {call: increment, counter: zeros, then: scan}
  count-one: {call: increment, counter: ones, then: scan}
  pair-zero: {call: decrement, counter: zeros, then: pair-one, if-zero: no-one-left}
  pair-one: {call: decrement, counter: ones, then: pair-zero, if-zero: reject}
  no-one-left: {call: decrement, counter: ones, then: reject, if-zero: accept}

examples: # for `tmc verify`
  accept: ["", 0110]
  reject: [0, 011]
families: # for `tmc measure`: one word for each n
  blocks: 0^n 1^n
