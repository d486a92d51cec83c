name: parity
description: Accepts the words with an even number of 1s.

# Constant space: the state holds the parity so far, and the work tape is never used.
start: even
states:
  even:
    - {input: 1, input-head: right, next: odd}
    - {input: $, next: accept}
    - {input-head: right}
  odd:
    - {input: 1, input-head: right, next: even}
    - {input: $, next: reject}
    - {input-head: right}

examples:
  accept: ["", 0110]
  reject: [1, 01011]
families:
  random: "[01]^n"
