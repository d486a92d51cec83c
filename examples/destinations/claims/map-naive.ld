-- expect: 1000
-- The usual map, which keeps frames for each element until the end of the list.
type Nat = 1 + Nat
type List T = 1 + T * List T

def size : Nat = 1000

def units : Nat -> List 1 -> List 1 =
  \n -> \made -> case n of { Inl u -> u ; made, Inr m -> units m (() :: made) }
def length : List 1 -> Nat -> Nat =
  \l -> \n -> case l of { Inl u -> u ; n, Inr c -> case c of (x, xs) -> x ; length xs (Inr n) }

def mapList @T @U : (T -> U) ->{w inf} List T -> List U =
  \f {w inf} -> \l -> case l of {
    Inl u -> Inl u,
    Inr c -> case c of (x, xs) -> f x :: mapList @T @U f xs }

def main : Nat = length (mapList @1 @1 (\x -> x) (units size [])) 0
