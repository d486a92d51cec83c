name: reachability
description: Accepts the directed graphs with a path from the first vertex to the last.

# Nondeterministic, in logarithmic space: the problem that is complete for NL. The word is the
# adjacency matrix, with # between its rows, so 010#001#000 has the edges 0→1 and 1→2.
#
# The input head stands in the row of the current vertex, and `column` follows it along that row.
# At each 1 the machine guesses whether to take the edge. It needs no count of its moves, because a
# search ends even if paths go round in circles.
input-alphabet: [0, 1, "#"]
tapes: [column]
start: begin
states:
  begin: [{input-head: right, next: is-last}]
  is-last:
    - {input: $, next: accept}
    - {input: "#", input-head: left, next: to-row-start}
    - {input-head: right}
  to-row-start:
    - {input: [0, 1], input-head: left}
    - {input-head: right, next: entry}
  entry: # the end of the row matches no rule
    - {input: 0, input-head: right, next: next-column}
    - input: 1
      guess: [{next: take-edge}, {input-head: right, next: next-column}]
  next-column: {call: increment, then: entry}

  take-edge: {call: rewind, then: rows-left}
  rows-left: {call: decrement, then: skip-row, if-zero: begin}
  skip-row: [{input-head: right, next: find-separator}]
  find-separator: # a row that is missing matches no rule
    - {input: "#", next: rows-left}
    - {input-head: right}

examples:
  accept: ["0", "010#001#000", "0100#1010#0101#0000"]
  reject: ["00#00", "010#100#000"]
families:
  star: "1^(n+1) (# 0^(n+1))^n"
