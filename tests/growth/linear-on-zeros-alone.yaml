description: linear
families: {ones: 1^n}
start: scan
states:
  scan: [{input: 0, input-head: right, work-head: right}, {input-head: right}, {next: accept}]
