name: a-b-c
description: Accepts a^n b^n c^n, which no pushdown automaton does.

# Logarithmic space. The a's count `ab` up. Each b moves one from `ab` to `bc`, and the c's count
# `bc` down. Both must end at 0.
input-alphabet: [a, b, c]
tapes: [ab, bc]
start: as
states:
  as:
    - {input: ^, input-head: right}
    - {input: a, input-head: right, next: count-a}
    - {next: bs}
  count-a: {call: increment, counter: ab, then: as}
  bs:
    - {input: b, input-head: right, next: match-b}
    - {next: enough-bs}
  match-b: {call: decrement, counter: ab, then: count-b, if-zero: reject}
  count-b: {call: increment, counter: bc, then: bs}
  enough-bs: {call: test-zero, counter: ab, if-zero: cs, else: reject}
  cs:
    - {input: c, input-head: right, next: match-c}
    - {input: $, next: enough-cs}
  match-c: {call: decrement, counter: bc, then: cs, if-zero: reject}
  enough-cs: {call: test-zero, counter: bc, if-zero: accept, else: reject}

examples:
  accept: ["", abc, aaabbbccc]
  reject: [aabc, abbc, abcc, aabbc, abca]
families:
  balanced: a^n b^n c^n
