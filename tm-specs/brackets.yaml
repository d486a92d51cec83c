name: brackets
description: Accepts the balanced strings of round brackets.

# Logarithmic space. With one kind of bracket, a stack is no more than its depth.
input-alphabet: ["(", ")"]
start: scan
states:
  scan:
    - {input: "(", input-head: right, next: open}
    - {input: ")", input-head: right, next: close}
    - {input: $, next: all-closed}
    - {input-head: right}
  open: {call: increment, then: scan}
  close: {call: decrement, then: scan, if-zero: reject}
  all-closed: {call: test-zero, if-zero: accept, else: reject}

examples:
  accept: ["", "()", "(()())()"]
  reject: ["(", ")(", "(()"]
families:
  nested: "'('^n ')'^n"
