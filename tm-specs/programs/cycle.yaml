name: cycle
description: Accepts the undirected graphs that have a cycle.

# The word is the adjacency matrix, row by row, of which only the part above the diagonal counts.
# Walk on from each vertex by the edge after the one that you came by. In a tree, that comes back to
# a vertex by the edge that it left by; with a cycle, some such walk does not (Cook and McKenzie).
input-alphabet: [0, 1]
degree: 1
program: |
  def edge(a, b):
      return a != b and w[min(a, b) * size + max(a, b)] == "1"

  size = 0
  while size * size < n:
      size += 1
  if size == 0 or size * size != n:
      return False
  for home in range(size):
      for first in range(size):
          if not edge(home, first):
              continue
          last, here = home, first
          while here != home:
              ahead = (last + 1) % size
              while not edge(here, ahead):
                  ahead = (ahead + 1) % size
              last, here = here, ahead
          if last != first:
              return True
  return False
examples:
  accept: ["011101110"]
  reject: ["", "010101010"]
families:
  paths:
    program: |
      for a in range(n):
          for b in range(n):
              output("1" if abs(a - b) == 1 else "0")
