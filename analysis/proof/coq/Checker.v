(* The test that a term simulates a machine, as a program. Soundness.v proves it right.

   The term must bring a configuration to its step function. From there, for each state and input
   symbol, it is run on a configuration that is otherwise unknown, and every leaf of that run must
   be the step function again, on the configuration that the machine's rule gives. *)
From Coq Require Import Arith BinNat BinPos Bool FMapPositive List.
From Tmc Require Import Spec Symbolic Library Evaluator Combinators.
Import ListNotations.

(* Where to look. Wrong hints can only make the test fail. *)
Record hints := {
  has_cursor : bool;
  step_function : positive;
  helpers : list function  (* any of which may be one of the combinators *)
}.

(* What is worked out once. *)
Record plan := {
  setting_of : setting;
  cursor : bool;
  context : list text;  (* the step function's arguments before the configuration *)
  succs : list function; preds : list function;
  walks : bool -> list function; movers : bool -> list function }.

Fixpoint text_of (t : sterm) : text :=
  match t with
  | SVar i => var i
  | SLam b => lam 1 (text_of b)
  | SApp f a => text_of f @ text_of a
  | Ref n => name n
  | Box t => text_of t
  | Unknown _ => var 0
  end.

Definition start_leaves X main :=
  run X (fun _ => []) (fun _ => []) (fuel X) [] (Ref main) [] [Unknown Input].

Definition make_plan (T : table) (main : positive) (m : machine) (h : hints) : plan :=
  let widest := reject m + letters m + blank m + 10 in
  let X := {| entries_of := T; fuel := 20 * (5 + tape_count m) * widest; goal := step_function h;
              callees := map entry (helpers h) |} in
  let passing test := filter test (helpers h) in
  let both test := let yes := passing (test true) in let no := passing (test false) in
                   fun which : bool => if which then yes else no in
  let preds := passing (is_pred X) in
  {| setting_of := X; cursor := has_cursor h;
     context := flat_map (fun l => map text_of (removelast (leaf_stack l))) (start_leaves X main);
     succs := passing (is_succ X); preds := preds;
     walks := both (is_walk X (S (letters m)) preds); movers := both (is_move X (blank m)) |}.

Definition plan_for definitions main m h : plan :=
  make_plan (match tabulate (PositiveMap.empty _) definitions with Some T => T | None =>
    PositiveMap.empty _ end) main m h.

Section Machine.
  Variables (P : plan) (m : machine).
  Notation X := (setting_of P).
  Notation all_tapes := (seq 0 (tape_count m)).

  Definition cases : unknown -> list sterm :=
    let symbols := map (ssymbol (blank m)) (seq 0 (S (blank m))) in fun x =>
    match x with
    | Under _ => symbols
    | Side leftward i => sempty (S (blank m)) ::
                     map (fun a => sprepend (S (blank m)) a (Unknown (Rest leftward i)))
                       (seq 0 (S (blank m)))
    | _ => []
    end.

  (** * The rule that applies, as far as the facts tell. The input symbol is b. *)

  Definition surely_matches G b r : bool :=
    allows (input r) b &&
    forallb (fun i => match reads (head_of r i), known G (Under i) with
                      | None, _ => true
                      | set, Some a => allows set a
                      | _, None => false
                      end) all_tapes.

  Definition surely_fails G b r : bool :=
    negb (allows (input r) b) ||
    existsb (fun i => match known G (Under i) with
                      | Some a => negb (allows (reads (head_of r i)) a)
                      | None => false
                      end) all_tapes.

  Fixpoint first_rule G b (rules : list rule) : option rule :=
    match rules with
    | [] => Some (Rule None Stay [] (reject m))
    | r :: rest => if surely_fails G b r then first_rule G b rest
                   else if surely_matches G b r then Some r else None
    end.

  Definition stays_in_range b r : bool :=
    (next r <=? reject m) &&
    match input_goes r with Right => negb (b =? S (letters m)) | _ => true end &&
    forallb (fun i => match writes (head_of r i) with Some a => a <=? blank m | None =>
      true end) all_tapes.

  Definition sure_rule G b q : option rule :=
    match first_rule G b (nth q (states m) []) with
    | Some r => if stays_in_range b r then Some r else None
    | None => None
    end.

  (** * The configuration that a rule gives *)

  Definition written h i := match writes h with Some a => ssymbol (blank m) a | None =>
    Unknown (Under i) end.
  Definition tape_written h i := [Unknown (Side true i); written h i; Unknown (Side false i)].

  Definition behind G h leftward i :=
    match match writes h with None => known G (Under i) | some => some end with
    | Some a => sprepend (S (blank m)) a (Unknown (Side leftward i))
    | None => Unknown (WithUnder leftward i)
    end.

  Definition nearest G leftward i :=
    match known G (Side leftward i) with
    | Some 0 => ssymbol (blank m) (blank m)
    | Some (S a) => ssymbol (blank m) a
    | None => Unknown (Nearest leftward i)
    end.

  Definition ahead G leftward i :=
    match known G (Side leftward i) with Some 0 => sempty (S (blank m)) | _ =>
      Unknown (Rest leftward i) end.

  Definition tape_after G h i :=
    match goes h with
    | Left => [ahead G true i; nearest G true i; behind G h false i]
    | Stay => tape_written h i
    | Right => [behind G h true i; nearest G false i; ahead G false i]
    end.

  Definition tuple (fields : list sterm) := SLam (fold_left SApp (map Box fields) (SVar 0)).

  Definition sconfiguration position suffix (tapes : nat -> list sterm) q :=
    tuple (Unknown Input :: position :: (if cursor P then [suffix] else []) ++
           flat_map tapes all_tapes ++ [ssymbol (reject m) q]).

  Definition configuration_after G b r :=
    let at_input := sconfiguration in
    match input_goes r with
    | Left => at_input (Unknown PositionDown) (Unknown SuffixDown)
    | Stay => at_input (Unknown Position) (sprepend (2 + letters m) b (Unknown SuffixUp))
    | Right => at_input (Unknown PositionUp) (Unknown SuffixUp)
    end (fun i => tape_after G (head_of r i) i) (next r).

  (** * The calls that a step may make *)

  Definition calls_of functions arguments results :=
    map (fun f => Call f arguments results) functions.

  Definition move_calls G r i :=
    let h := head_of r i in
    calls_of (match goes h with Left => movers P true | Stay => [] | Right => movers P false end)
             (tape_written h i) (tape_after G h i).

  Definition calls b q G : list call :=
    calls_of (walks P false) [Unknown Position; Unknown Input] [ssymbol (S (letters m)) b] ++
    calls_of (walks P true) [Unknown PositionDown; Unknown Input] [Unknown SuffixDown] ++
    calls_of (succs P) [Unknown Position] [Unknown PositionUp] ++
    calls_of (if b =? letters m then [] else preds P) [Unknown Position] [Unknown PositionDown] ++
    match sure_rule G b q with Some r => flat_map (move_calls G r) all_tapes | None => [] end.

  (** * The tests *)

  Definition at_step (configuration : sterm) := map embed (context P) ++ [configuration].

  Definition leaves_from q b :=
    enter X cases (calls b q) (goal X) (at_step (configuration_after [] b (Rule None Stay [] q))).

  Definition is_right q b (l : leaf) : bool :=
    match verdict m (Configuration q 0 []), sure_rule (leaf_facts l) b q with
    | Some answer, _ => is_at X cases l (embed (lam 2 (var (if answer then 1 else 0)))) []
    | None, Some r => is_at X cases l (Ref (goal X))
      (at_step (configuration_after (leaf_facts l) b r))
    | None, None => false
    end.

  Definition check_state q :=
    forallb (fun b => always (is_right q b) (leaves_from q b)) (seq 0 (2 + letters m)).
  Definition check_states (part : nat * nat) := forallb check_state (seq (fst part) (snd part)).

  Definition check_start (main : positive) : bool :=
    let empty := sempty (S (blank m)) in
    let first := sconfiguration (sempty 2) (Unknown Input) (fun _ =>
      [empty; ssymbol (blank m) (blank m); empty]) (start m) in
    PositiveMap.mem main (entries_of X) && (start m <=? reject m) &&
    forallb (fun l => is_at X (fun _ => []) l (Ref (goal X)) (at_step first)) (start_leaves X main).

  (* Each part is its first state and a number of states. Together they must be all. *)
  Definition covers (parts : list (nat * nat)) : bool :=
    forallb (fun q => existsb (fun part => (fst part <=? q) && (q <? fst part + snd part)) parts)
      (seq 0 (S (reject m))).

  (** * Where a test fails, for tmc to report. Nothing is proved of this. *)

  Definition wrong_leaves q b :=
    match leaves_from q b with
    | Some leaves => filter (fun l => negb (is_right q b l)) leaves
    | None => [Leaf [] junk []]
    end.

  (* The state, the input symbol, and each work symbol plus 1, or 0 where it was not looked at. *)
  Definition first_failure (part : nat * nat) : list nat :=
    match find (fun q => negb (check_state q)) (seq (fst part) (snd part)) with
    | None => []
    | Some q => hd [] (flat_map (fun b => map (fun l =>
        q :: b :: map (fun i => match known (leaf_facts l) (Under i) with Some a => S a | None =>
          0 end) all_tapes)
        (wrong_leaves q b)) (seq 0 (2 + letters m)))
    end.

  Definition combinators_found : list nat :=
    map (@length _) [succs P; preds P; walks P false; walks P true].
End Machine.
