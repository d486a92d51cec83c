name: palindrome-tester
description: Checks one random position against its mirror image. It never rejects a palindrome.

# A randomised log-space algorithm with one-sided error: a property tester. It takes O(n) steps,
# where palindrome.yaml takes O(n²). The position is L random bits, for L the bit length of n + 1.
# If d positions differ from their mirror images, it rejects with probability d / 2^L. So a word
# that is ε-far from a palindrome is caught with probability above ε, and O(1/ε) runs will do.
tapes: [length, i, scratch]
max-steps: 1000000
start: measure
states:
  measure: # length := n + 1
    - {input-head: right, next: count}
    - {next: toss}
  count: {call: increment, counter: length, then: measure}
  toss: # one random bit of i for each bit of the length
    - work: {length: [0, 1]}
      choose:
        - {p: 1/2, write: {i: 0}, work-head: &right {length: right, i: right}}
        - {p: 1/2, write: {i: 1}, work-head: *right}
    - {work-head: {i: left}, next: back}
  back:
    - {work: {i: [0, 1]}, work-head: {i: left}}
    - {work-head: {i: right}, next: seek}

  seek: {call: seek, counter: i, scratch: scratch, then: read}
  read:
    - {input: 0, next: mirror-0}
    - {input: 1, next: mirror-1}
    - {next: accept} # i lies outside the word
  mirror-0: {call: expect-from-end, i: i, symbol: 0}
  mirror-1: {call: expect-from-end, i: i, symbol: 1}

routines:
  expect-from-end:
    description: Accepts if the i-th symbol from the end is `symbol`.
    tapes: [i]
    symbols: [symbol]
    states:
      to-end: [{input-head: right}, {next: count}]
      count: {call: decrement, then: retreat, if-zero: look}
      retreat: [{input-head: left, next: count}]
      look: [{input: symbol, next: accept}]

examples: # each has that verdict with probability above 1/2
  accept: ["", 0110, 10101]
  reject: [000111]
families:
  mirrored: "{w: [01]^n} {reverse w}"
