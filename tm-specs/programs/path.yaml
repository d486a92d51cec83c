name: path
description: Accepts the directed graphs with a path from the first vertex to the last, by guessing it.

# The word is the adjacency matrix, row by row.
input-alphabet: [0, 1]
degree: 1
program: |
  def edge(a, b):
      return w[a * size + b] == "1"

  size = 0
  while size * size < n:
      size += 1
  if size == 0 or size * size != n:
      return False
  here = 0
  while here != size - 1:
      ahead = guess(size)
      if not edge(here, ahead):
          return False
      here = ahead
  return True
examples:
  accept: ["1", "010001000"]
  reject: ["", "010100000"]
families:
  paths:
    program: |
      for a in range(n):
          for b in range(n):
              output("1" if b == a + 1 else "0")
