(* What is proved. This is the only file of the general part that a reader must trust: the others
   are proofs, which Coq checks. *)
From Coq Require Import Arith BinPos Bool List.
Import ListNotations.

(** * The deterministic λ-calculus, with de Bruijn indices *)

Inductive term := Var (index : nat) | Lam (body : term) | App (function argument : term).

Fixpoint closed_under (binders : nat) (t : term) : Prop :=
  match t with
  | Var i => i < binders
  | Lam b => closed_under (S binders) b
  | App f a => closed_under binders f /\ closed_under binders a
  end.

Definition value (t : term) : Prop := match t with App _ _ => False | _ => True end.

Fixpoint deterministic (t : term) : Prop :=
  match t with
  | Var _ => True
  | Lam b => deterministic b
  | App f a => deterministic f /\ deterministic a /\ value a
  end.

(* Only closed terms are reduced, so no index needs shifting. *)
Fixpoint subst (t : term) (i : nat) (v : term) : term :=
  match t with
  | Var j => if j =? i then v else t
  | Lam b => Lam (subst b (S i) v)
  | App f a => App (subst f i v) (subst a i v)
  end.

Inductive step : term -> term -> Prop :=
| step_beta b v : value v -> step (App (Lam b) v) (subst b 0 v)
| step_left t u v : value v -> step t u -> step (App t v) (App u v).

Inductive steps : nat -> term -> term -> Prop :=
| steps_none t : steps 0 t t
| steps_more n t u v : step t u -> steps n u v -> steps (S n) t v.

(** * Terms written with abbreviations, since they are too large to write out *)

Inductive text := var (index : nat) | lam (binders : nat) (body : text) | app (f a : text)
                | name (n : positive).
Infix "@" := app (at level 20, left associativity).

Definition lams (binders : nat) (body : term) : term := Nat.iter binders Lam body.

Fixpoint expand (known : positive -> term) (t : text) : term :=
  match t with
  | var i => Var i
  | lam binders b => lams binders (expand known b)
  | app f a => App (expand known f) (expand known a)
  | name n => known n
  end.

Definition define (known : positive -> term) (definition : positive * text) (n : positive) :=
  if Pos.eqb n (fst definition) then expand known (snd definition) else known n.

Definition term_named (definitions : list (positive * text)) : positive -> term :=
  fold_left define definitions (fun _ => Lam (Var 0)).

(** * Machines. States and symbols are numbered from 0. *)

Inductive move := Left | Stay | Right.

(* None reads any symbol, or writes nothing. *)
Record head := Head { reads : option (list nat); writes : option nat; goes : move }.
Record rule := Rule { input : option (list nat); input_goes : move; heads : list head; next : nat }.

(* The markers ^ and $ come after the letters, and the blank after the other work symbols.
   After the states that have rules come accept and then reject. *)
Record machine := { letters : nat; blank : nat; tape_count : nat; start : nat;
                    states : list (list rule) }.
Definition accept (m : machine) := length (states m).
Definition reject (m : machine) := S (accept m).
Definition input_tape (m : machine) (word : list nat) := letters m :: word ++ [S (letters m)].

(* The visited cells on each side of the head, nearest first. *)
Record tape := Tape { lefts : list nat; under : nat; rights : list nat }.
Record configuration := Configuration { state : nat; position : nat; tapes : list tape }.

Definition tape_of (m : machine) (c : configuration) i := nth i (tapes c) (Tape [] (blank m) []).
Definition head_of (r : rule) i := nth i (heads r) (Head None None Stay).

Definition allows (set : option (list nat)) (symbol : nat) : bool :=
  match set with None => true | Some symbols => existsb (Nat.eqb symbol) symbols end.

Definition matches (m : machine) (word : list nat) (c : configuration) (r : rule) : bool :=
  allows (input r) (nth (position c) (input_tape m word) 0) &&
  forallb (fun i => allows (reads (head_of r i)) (under (tape_of m c i))) (seq 0 (tape_count m)).

(* The first rule that matches; or else one that goes to reject, writing and moving nothing. *)
Definition rule_for (m : machine) (word : list nat) (c : configuration) : rule :=
  match find (matches m word c) (nth (state c) (states m) []) with
  | Some r => r
  | None => Rule None Stay [] (reject m)
  end.

Definition act (blank : nat) (h : head) (t : tape) : tape :=
  let written := match writes h with Some symbol => symbol | None => under t end in
  match goes h with
  | Left => Tape (tl (lefts t)) (hd blank (lefts t)) (written :: rights t)
  | Stay => Tape (lefts t) written (rights t)
  | Right => Tape (written :: lefts t) (hd blank (rights t)) (tl (rights t))
  end.

Definition apply_rule (m : machine) (r : rule) (c : configuration) : configuration :=
  Configuration (next r)
    (match input_goes r with Left => position c - 1 | Stay => position c | Right =>
      S (position c) end)
    (map (fun i => act (blank m) (head_of r i) (tape_of m c i)) (seq 0 (tape_count m))).

Definition verdict (m : machine) (c : configuration) : option bool :=
  if state c =? accept m then Some true else if state c =? reject m then Some false else None.

(* The configuration after n steps. A machine that has halted stays as it is. *)
Fixpoint after (m : machine) (word : list nat) (n : nat) : configuration :=
  match n with
  | 0 => Configuration (start m) 0 (repeat (Tape [] (blank m) []) (tape_count m))
  | S n => let c := after m word n in if verdict m c then c else apply_rule m (rule_for m word c) c
  end.

(** * The statement *)

(* Over n symbols, a·s is λx1…xn y. xa s, and the empty string is λx1…xn y. y. *)
Fixpoint scott_string (n : nat) (s : list nat) : term :=
  lams (S n) (match s with [] => Var 0 | a :: rest => App (Var (n - a)) (scott_string n rest) end).

Definition boolean (b : bool) : term := Lam (Lam (Var (if b then 1 else 0))).

Definition simulates (t : term) (m : machine) : Prop :=
  closed_under 0 t /\ deterministic t /\
  forall word, Forall (fun letter => letter < letters m) word ->
    let program := App t (scott_string (2 + letters m) (input_tape m word)) in
    (forall n b, verdict m (after m word n) = Some b -> exists k, steps k program (boolean b)) /\
    ((forall n, verdict m (after m word n) = None) -> forall k, exists u, steps k program u).
