name: multiplication
description: Accepts a*b=c in binary, high bit first, where the product is right.

# The numbers may have n bits, so none is ever held. The product is checked one column at a time,
# and a column's sum is at most the length.
input-alphabet: [0, 1, "*", "="]
degree: 1
program: |
  def bit(first, end, i):
      return i < end - first and w[end - 1 - i] == "1"

  star, equals = -1, -1
  for i in range(n):
      if w[i] == "*" and star < 0:
          star = i
      elif w[i] == "=" and star >= 0 and equals < 0:
          equals = i
      elif w[i] in "*=":
          return False
  if equals < 0:
      return False
  total = 0
  for column in range(n):
      for i in range(min(column + 1, star)):
          if bit(0, star, i) and bit(star + 1, equals, column - i):
              total += 1
      if (total % 2 == 1) != bit(equals + 1, n, column):
          return False
      total //= 2
  return True
examples:
  accept: ["11*11=1001"]
  reject: ["1*1=0", "1", "=*"]
families:
  squares:
    program: |
      for c in range(2):
          for i in range(n):
              output("1")
          output("*" if c == 0 else "=")
      for i in range(2 * n):
          output("1" if i < n - 1 or i == 2 * n - 1 else "0")
