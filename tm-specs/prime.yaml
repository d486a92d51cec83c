name: prime
description: Accepts 1^p, for the primes p.

# Logarithmic space, by trial division. For d = 2, 3, …, it walks over the word in strides of d.
# The first d whose strides end exactly on the last symbol divides n, and n is prime if that d is n.
input-alphabet: [1]
tapes: [n, d, stride]
start: measure
states:
  measure: # n := the length, d := 1
    - {input: ^, input-head: right, write: {d: 1}}
    - {input: 1, input-head: right, next: count}
    - {next: next-d}
  count: {call: increment, counter: n, then: measure}

  next-d: {call: increment, counter: d, then: in-range}
  in-range: {call: compare, a: d, b: n, less: restart, equal: accept, greater: reject}
  restart: {call: rewind, then: first}
  first: [{input-head: right, next: new-stride}]
  new-stride: {call: copy, from: d, to: stride, then: pace}
  pace: {call: decrement, counter: stride, then: advance, if-zero: stride-done}
  advance: # the word ends within a stride, so d does not divide n
    - {input: 1, input-head: right, next: pace}
    - {next: next-d}
  stride-done:
    - {input: $, next: reject}
    - {next: new-stride}

examples:
  accept: [11, 111, 1111111]
  reject: ["", 1, 1111, 111111111]
families:
  # The space also depends on the least divisor, so this holds that at 3. Primes are the worst
  # case, and no pattern gives them: list some in a file, for `measure --inputs`.
  thirds: 1^(6n+3)
