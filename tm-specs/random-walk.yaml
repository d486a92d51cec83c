name: random-walk
description: Takes one fair step up or down for each symbol, and accepts if it never goes below 0.

# Probabilistic, in logarithmic space. By the ballot theorem, a word of length n is accepted with
# probability C(n, ⌊n/2⌋) / 2^n. There are 2^n paths, but only O(n) positions of the counter.
input-alphabet: [1]
max-steps: 1000000
start: walk
states:
  walk:
    - {input: ^, input-head: right}
    - {input: $, next: accept}
    - choose:
        - {p: 1/2, input-head: right, next: up}
        - {p: 1/2, input-head: right, next: down}
  up: {call: increment, then: walk}
  down: {call: decrement, then: walk, if-zero: reject}

examples: # each has that verdict with probability above 1/2
  accept: [""]
  reject: [111, 111111]
families:
  steps: 1^n
