name: divisible-by-3
description: Accepts the binary numerals, high bit first, of the multiples of 3.

# Constant space. The state is the remainder so far; a further bit b turns r into 2r + b.
start: rest-0
states:
  rest-0:
    - {input: 1, input-head: right, next: rest-1}
    - {input: $, next: accept}
    - {input-head: right}
  rest-1:
    - {input: 0, input-head: right, next: rest-2}
    - {input: 1, input-head: right, next: rest-0}
  rest-2:
    - {input: 0, input-head: right, next: rest-1}
    - {input: 1, input-head: right}

examples:
  accept: ["", 0, 11, 10101]
  reject: [1, 10, 1011]
families:
  random: "[01]^n"
