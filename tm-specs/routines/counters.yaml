name: counters
description: The built-in routines, which every spec may call without an `include`.

# A counter is a work tape that holds a number in binary, low bit first, between blanks. A blank
# tape is 0, and high zeros do no harm. Each routine starts and ends with the head on the low bit.

routines:
  increment:
    description: counter := counter + 1
    tapes: [counter]
    exits: [then]
    states:
      carry:
        - {work: 1, write: 0, work-head: right}
        - {write: 1, work-head: left, next: back}
      back:
        - {work: [0, 1], work-head: left}
        - {work-head: right, next: then}

  decrement:
    description: counter := counter - 1, unless it is 0
    tapes: [counter]
    exits: [then, if-zero]
    states:
      borrow:
        - {work: 0, write: 1, work-head: right}
        - {work: 1, write: 0, work-head: left, next: back}
        - {work-head: left, next: undo}
      back:
        - {work: [0, 1], work-head: left}
        - {work-head: right, next: then}
      undo:
        - {work: 1, write: 0, work-head: left}
        - {work-head: right, next: if-zero}

  clear:
    description: counter := 0
    tapes: [counter]
    exits: [then]
    states:
      zero:
        - {work: [0, 1], write: 0, work-head: right}
        - {work-head: left, next: back}
      back:
        - {work: 0, work-head: left}
        - {work-head: right, next: then}

  test-zero:
    description: Branches on whether the counter is 0.
    tapes: [counter]
    exits: [if-zero, else]
    states:
      scan:
        - {work: 0, work-head: right}
        - {work: 1, work-head: left, next: back-nonzero}
        - {work-head: left, next: back-zero}
      back-nonzero:
        - {work: 0, work-head: left}
        - {work-head: right, next: else}
      back-zero:
        - {work: 0, work-head: left}
        - {work-head: right, next: if-zero}

  copy:
    description: to := from
    tapes: [from, to]
    exits: [then]
    states:
      digits:
        - {work: {from: 1}, write: {to: 1}, work-head: &right {from: right, to: right}}
        - {work: {from: 0}, write: {to: 0}, work-head: *right}
        - {work: {to: [0, 1]}, write: {to: 0}, work-head: *right}
        - {work-head: &left {from: left, to: left}, next: back}
      back:
        - {work: {to: [0, 1]}, work-head: *left}
        - {work-head: *right, next: then}

  compare:
    description: Branches on whether a < b, a = b or a > b.
    tapes: [a, b]
    exits: [less, equal, greater]
    states:
      to-high-end:
        - &more-a {work: {a: [0, 1]}, work-head: {a: right, b: right}}
        - &more-b {work: {b: [0, 1]}, work-head: {a: right, b: right}}
        - {work-head: &down {a: left, b: left}, next: same-so-far}
      same-so-far:
        - {work: {a: 1, b: 1}, work-head: *down}
        - {work: {a: 1}, next: back-greater}
        - {work: {b: 1}, next: back-less}
        - &back-a {<<: *more-a, work-head: *down}
        - &back-b {<<: *more-b, work-head: *down}
        - {work-head: &up {a: right, b: right}, next: equal}
      back-greater: [*back-a, *back-b, {work-head: *up, next: greater}]
      back-less: [*back-a, *back-b, {work-head: *up, next: less}]

  rewind:
    description: Moves the input head to the left marker.
    exits: [then]
    states:
      scan:
        - {input-head: left}
        - {next: then}

  seek:
    description: >-
      Moves the input head to the position in `counter`, where the word's first symbol is at 1.
      It stops at the right marker if the position lies beyond it. `scratch` is overwritten.
    tapes: [counter, scratch]
    exits: [then]
    states:
      load: {call: copy, from: counter, to: scratch, then: restart}
      restart: {call: rewind, then: count}
      count: {call: decrement, counter: scratch, then: advance, if-zero: then}
      advance:
        - {input-head: right, next: count}
        - {next: then}
