-- expect: 1000
-- The map that writes through a destination, so that its recursion is a tail call.
type Nat = 1 + Nat
type List T = 1 + T * List T

def size : Nat = 1000

def units : Nat -> List 1 -> List 1 =
  \n -> \made -> case n of { Inl u -> u ; made, Inr m -> units m (() :: made) }
def length : List 1 -> Nat -> Nat =
  \l -> \n -> case l of { Inl u -> u ; n, Inr c -> case c of (x, xs) -> x ; length xs (Inr n) }

def mapInto @T @U : (T -> U) ->{w inf} List T ->{1 ^1} [List U] -> 1 =
  \f {w inf} -> \l {1 ^1} -> \dl -> case {1 ^1} l of {
    Inl u -> dl <| Inl <- u,
    Inr c -> case {1 ^1} c of (x, xs) ->
      case dl <| (::) of (dx, dxs) -> dx <- f x ; mapInto @T @U f xs dxs }
def mapList @T @U : (T -> U) ->{w inf} List T -> List U =
  \f {w inf} -> \l -> from' (map alloc with dl -> mapInto @T @U f l dl)

def main : Nat = length (mapList @1 @1 (\x -> x) (units size [])) 0
