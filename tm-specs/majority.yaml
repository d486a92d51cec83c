name: majority
description: Accepts the words with more 1s than 0s.

# Logarithmic space: one counter for each symbol, and a comparison at the end.
tapes: [zeros, ones]
start: scan
states:
  scan:
    - {input: 0, input-head: right, next: count-0}
    - {input: 1, input-head: right, next: count-1}
    - {input: $, next: decide}
    - {input-head: right}
  count-0: {call: increment, counter: zeros, then: scan}
  count-1: {call: increment, counter: ones, then: scan}
  decide: {call: compare, a: ones, b: zeros, greater: accept, equal: reject, less: reject}

examples:
  accept: [1, 101, 0110111]
  reject: ["", 01, 00100]
families:
  ones-win: 0^n 1^(n+1)
