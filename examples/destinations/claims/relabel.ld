-- expect: 1000
-- Grows a complete tree, numbers its nodes breadth first, and counts them. Both passes keep a queue
-- of destinations, whose back is a difference list.
type Nat = 1 + Nat
type List T = 1 + T * List T

def size : Nat = 1000

type Tree T = 1 + T * Tree T * Tree T
type Queue T = List T * (List T >< [List T])

def enqueue @T : Queue T -> T -> Queue T =
  \q -> \y -> case q of (front, back) ->
    (front, map back with d -> case d <| (::) of (dy, rest) -> dy <- y ; rest)
def dequeue @T : Queue T -> 1 + T * Queue T =
  \q -> case q of (front, back) -> case front of {
    Inl u -> u ; case (from' (map back with d -> d <| []) : List T) of {
      Inl v -> Inl v,
      Inr c -> case c of (x, xs) -> Inr (x, (xs, alloc)) },
    Inr c -> case c of (x, xs) -> Inr (x, (xs, back)) }

def grow : Nat ->{w inf} Queue [Tree 1] -> 1 =
  \n {w inf} -> \q -> case dequeue @[Tree 1] q of {
    Inl u -> u,
    Inr p -> case p of (d, rest) -> case {w inf} n of {
      Inl u -> d <| [] ; grow 0 rest,
      Inr m -> case d <| (::) of (dx, kids) -> case kids <| (,) of (dl, dr) ->
        dx <| () ; grow m (enqueue @[Tree 1] (enqueue @[Tree 1] rest dl) dr) } }

type Job = !{1 inf} (Tree 1) * [Tree Nat]
def number : Nat ->{w inf} Queue Job -> 1 =
  \n {w inf} -> \q -> case dequeue @Job q of {
    Inl u -> u,
    Inr p -> case p of (job, rest) -> case job of (boxed, d) ->
      case boxed of E{1 inf} tree -> case {1 inf} tree of {
        Inl u -> u ; d <| [] ; number n rest,
        Inr node -> case {1 inf} node of (x, kids) -> case {1 inf} kids of (l, r) ->
          case d <| (::) of (dy, dkids) -> case dkids <| (,) of (dl, dr) ->
          x ; dy <- n ;
          number (Inr n) (enqueue @Job (enqueue @Job rest (E{1 inf} l, dl)) (E{1 inf} r, dr)) } }

def nodes : Tree Nat ->{w inf} Nat -> Nat =
  \t {w inf} -> \n -> case {w inf} t of {
    Inl u -> n,
    Inr node -> case {w inf} node of (label, kids) -> case {w inf} kids of (l, r) ->
      nodes r (nodes l (Inr n)) }

def tree : Tree 1 = from' (map alloc with d -> grow size (d :: [], alloc))
def main : Nat = nodes (from' (map alloc with d -> number 1 ((E{1 inf} tree, d) :: [], alloc))) 0
