-- expect: 1000
-- Appends one difference list after another to a long one, which is the worst order for plain lists.
type Nat = 1 + Nat
type List T = 1 + T * List T

def size : Nat = 1000

type DList T = List T >< [List T]

def single : DList 1 = map alloc with d -> case d <| (::) of (dx, rest) -> dx <| () ; rest
def concat : DList 1 -> DList 1 -> DList 1 = \xs -> \ys -> map xs with d -> d <. ys
def grow : Nat -> DList 1 -> DList 1 =
  \n -> \xs -> case n of { Inl u -> u ; xs, Inr m -> grow m (concat xs single) }
def length : List 1 -> Nat -> Nat =
  \l -> \n -> case l of { Inl u -> u ; n, Inr c -> case c of (x, xs) -> x ; length xs (Inr n) }

def main : Nat = length (from' (map grow size alloc with d -> d <| [])) 0
