start: go
states:
  go: [{choose: [{p: 1/2, work-head: left}, {p: 0.5, next: accept}]}]
