name: brackets-by-stack
description: Accepts the well-nested strings of round and square brackets, in linear space.

# A control for brackets.yaml: the work tape is a stack of the brackets that are open, with the
# head on its top.
input-alphabet: ["(", ")", "[", "]"]
work-alphabet: [round, square]
start: scan
states:
  scan:
    - {input: ^, input-head: right}
    - {input: ["(", "["], work-head: right, next: push}
    - {input: ")", work: round, write: _, input-head: right, work-head: left}
    - {input: "]", work: square, write: _, input-head: right, work-head: left}
    - {input: $, work: _, next: accept}
  push:
    - {input: "(", write: round, input-head: right, next: scan}
    - {input: "[", write: square, input-head: right, next: scan}

examples:
  accept: ["", "()[]", "([()])"]
  reject: ["(]", "([)]", "[", ")"]
families:
  nested: "'(['^n '])'^n"
