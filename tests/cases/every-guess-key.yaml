start: go
states:
  go: [{guess: [{write: 0, next: accept}, {input-head: right}]}]
