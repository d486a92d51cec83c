name: formula
description: Accepts the Boolean formulas that are true, such as (1&!(0|0)).

# A formula is 0, 1, !F, (F&F) or (F|F). There is no stack: the walk goes on to a right operand only
# if the left one leaves the answer open, and then the right one's value is that of the whole.
input-alphabet: [0, 1, "!", "&", "|", "(", ")"]
degree: 1
program: |
  def past(i):  # the end of the formula at i, or n + 1
      depth = 0
      for j in range(i, n):
          depth += 1 if w[j] == "(" else -1 if w[j] == ")" else 0
          if depth <= 0 and w[j] != "!":
              return j + 1 if depth == 0 and w[j] in "01)" else n + 1
      return n + 1

  if past(0) != n:
      return False
  for i in range(n):
      if w[i] == "(":
          middle = past(i + 1)
          if middle >= n or w[middle] not in "&|" or past(middle + 1) != past(i) - 1:
              return False
  i = 0
  while True:
      while w[i] in "(!":
          i += 1
      value, first, i = w[i] == "1", i, i + 1
      while True:
          while first > 0 and w[first - 1] == "!":
              value, first = not value, first - 1
          if i == n:
              return value
          if w[i] != ")" and value == (w[i] == "&"):
              i += 1
              break
          while w[first] != "(" or past(first) <= i:
              first -= 1
          i = past(first)
examples:
  accept: ["(1&!(0|0))", "(1|0)"]
  reject: ["", "(0&1)", "(1)"]
families:
  nested:
    program: |
      for i in range(n):
          output("(1&")
      output("1")
      for i in range(n):
          output(")")
