name: fingerprints
description: Accepts x#x always, and x#y with a probability below 1/2, reading each symbol once.

# x − y is a polynomial of degree below n that is not zero, so it has fewer than n roots modulo a
# prime above 2n. It is evaluated at a random point. The point is drawn among a power of two, which
# takes no second try.
input-alphabet: [0, 1, "#"]
max-steps: 10000000
program: |
  def is_prime(k):
      d = 2
      while d * d <= k and k % d != 0:
          d += 1
      return d * d > k

  points = 2
  while points < 2 * n:
      points *= 2
  p = points + 1
  while not is_prime(p):
      p += 1
  r, marks, left, value = random(points), 0, 0, 1
  for c in w:
      if c == "#":
          marks, left, value = marks + 1, value, 1
      else:
          value = (value * r + int(c)) % p
  return marks == 1 and left == value
examples:
  accept: ["01#01"]
  reject: ["01#11", "0"]
families:
  equal: "0^n # 0^n"
