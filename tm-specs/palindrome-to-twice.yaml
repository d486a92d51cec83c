name: palindrome-to-twice
description: Reduces palindrome to twice. It outputs the word, a separator, and the word backwards.

# Constant space. A word is a palindrome exactly if it equals its reverse, which `twice` can check.
output-alphabet: [0, 1, "#"]
start: forwards
states:
  forwards:
    - {input: ^, input-head: right}
    - {input: 0, output: 0, input-head: right}
    - {input: 1, output: 1, input-head: right}
    - {input: $, output: "#", input-head: left, next: backwards}
  backwards:
    - {input: 0, output: 0, input-head: left}
    - {input: 1, output: 1, input-head: left}
    - {input: ^, next: accept}

examples:
  output: {"": "#", "011": "011#110"}
families:
  mirrored: "{w: [01]^n} {reverse w}"
