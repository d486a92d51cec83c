description: linear, on too few lengths for any fit
include: parts.routines
input-alphabet: [1]
work-alphabet: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
tapes: [x, y, pad]
start: scan
states:
  scan: {call: skip, then: units, at-end: test}
  units: {call: tick, digit: x, then: scan, carry: tens}
  tens: {call: tick, digit: y, then: scan, carry: scan}
  test: [{work: {x: 8, y: 3}, next: put}, {next: accept}]
  put: {call: copy-back, pad: pad}
