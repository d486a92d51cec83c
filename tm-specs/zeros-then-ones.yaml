name: zeros-then-ones
description: Accepts 0^n 1^n.

# Logarithmic space. The work tape is a binary counter, low bit first, that counts the 0s up and
# the 1s down. It is written out in full here; the other machines call routines for this.
start: zeros
states:
  zeros:
    - {input: ^, input-head: right}
    - {input: 0, input-head: right, next: increment}
    - {next: ones}
  increment:
    - {work: 1, write: 0, work-head: right}
    - {write: 1, work-head: left, next: back-to-zeros}
  back-to-zeros:
    - {work: [0, 1], work-head: left}
    - {work-head: right, next: zeros}
  ones: # a 0 here matches no rule, and so rejects
    - {input: 1, input-head: right, next: decrement}
    - {input: $, next: is-zero}
  decrement: # likewise a blank: there were more 1s than 0s
    - {work: 0, write: 1, work-head: right}
    - {work: 1, write: 0, work-head: left, next: back-to-ones}
  back-to-ones:
    - {work: [0, 1], work-head: left}
    - {work-head: right, next: ones}
  is-zero:
    - {work: 0, work-head: right}
    - {work: _, next: accept}

examples:
  accept: ["", 01, 00001111]
  reject: [10, 001, 011, 0101]
families:
  balanced: 0^n 1^n
