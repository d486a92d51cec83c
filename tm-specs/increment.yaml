name: increment
description: Outputs the successor of a binary numeral, low bit first.

# Constant space, since the output tape is not counted. Each 1 carries, until a 0 takes the carry.
start: carry
states:
  carry:
    - {input: ^, input-head: right}
    - {input: 1, output: 0, input-head: right}
    - {input: 0, output: 1, input-head: right, next: copy}
    - {input: $, output: 1, next: accept}
  copy:
    - {input: 0, output: 0, input-head: right}
    - {input: 1, output: 1, input-head: right}
    - {input: $, next: accept}

examples:
  output: {"": "1", "11": "001", "01": "11", "1001": "0101"}
families:
  all-ones: 1^n
