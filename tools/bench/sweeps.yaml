name: sweeps
description: Walks over its word once for each of the word's symbols, there and back in turn.

start: measure
states:
  measure:
    - {input: ^, input-head: right}
    - {input: $, next: more-leftwards}
    - {input-head: right, next: count}
  count: {call: increment, then: measure}
  more-leftwards: {call: decrement, then: leftwards, if-zero: accept}
  leftwards: [{input-head: left}, {next: more-rightwards}]
  more-rightwards: {call: decrement, then: rightwards, if-zero: accept}
  rightwards: [{input-head: right}, {next: more-leftwards}]
