name: substring
description: Accepts p#t, where the pattern p occurs in the text t.
input-alphabet: [0, 1, "#"]
degree: 1
program: |
  marks = 0
  for i in range(n):
      if w[i] == "#":
          marks, m = marks + 1, i
  if marks != 1:
      return False
  for start in range(m + 1, n - m + 1):
      k = 0
      while k < m and w[k] == w[start + k]:
          k += 1
      if k == m:
          return True
  return False
examples:
  accept: ["#", "01#1101"]
  reject: ["", "11#101"]
families:
  at-the-end: "0 1 # 0^n 1"
