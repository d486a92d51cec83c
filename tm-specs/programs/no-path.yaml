name: no-path
description: Accepts the directed graphs with no path from the first vertex to the last.

# Inductive counting, by Immerman and Szelepcsényi. The word is the adjacency matrix, row by row.
# `known` counts the vertices within d edges of the first. A path that finds fewer has guessed badly
# and rejects, so one that goes on has seen them all, and can count those within d + 1.
input-alphabet: [0, 1]
degree: 1
program: |
  def walks_to(goal, length):
      here = 0
      while here != goal and length > 0:
          ahead = guess(size)
          if not edge(here, ahead):
              return False
          here, length = ahead, length - 1
      return here == goal

  def edge(a, b):
      return w[a * size + b] == "1"

  size = 0
  while size * size < n:
      size += 1
  if size == 0 or size * size != n:
      return False
  known = 1
  for d in range(size - 1):
      count = 0
      for v in range(size):
          found, is_near = 0, False
          for u in range(size):
              if walks_to(u, d):
                  found += 1
                  is_near = is_near or u == v or edge(u, v)
          if found < known or (is_near and v == size - 1):
              return False
          if is_near:
              count += 1
      known = count
  return size > 1
examples:
  accept: ["010100000"]
  reject: ["", "0100"]
families:
  broken-paths:
    program: |
      for a in range(n):
          for b in range(n):
              output("1" if b == a + 1 and b < n - 1 else "0")
