name: palindrome-by-copy
description: Accepts the binary palindromes, in linear space.

# A control for palindrome.yaml: the same language, but the word is copied to the work tape and
# then read backwards.
start: copy
states:
  copy:
    - {input: ^, input-head: right}
    - {input: 0, write: 0, input-head: right, work-head: right}
    - {input: 1, write: 1, input-head: right, work-head: right}
    - {input: $, input-head: left, work-head: left, next: rewind}
  rewind:
    - {input: ^, input-head: right, next: compare}
    - {input-head: left}
  compare:
    - {input: 0, work: 0, input-head: right, work-head: left}
    - {input: 1, work: 1, input-head: right, work-head: left}
    - {input: $, next: accept}

examples:
  accept: ["", 0110, 101]
  reject: [01, 0010]
families:
  mirrored: "{w: [01]^n} {reverse w}"
