name: linear-on-odd-lengths
description: linear
input-alphabet: [1]
start: e
states:
  e:
    - {input: ^, input-head: right}
    - {input: 1, input-head: right, next: o}
    - {input: $, next: accept}
  o:
    - {input: 1, input-head: right, next: e}
    - {input: $, next: copy}
  copy:
    - {input: ^, next: accept}
    - {write: 1, work-head: right, input-head: left}
