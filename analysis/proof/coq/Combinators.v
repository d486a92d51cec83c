(* Tests that show a definition to be succ, pred, lookup, seek or a move of a work head. Each runs
   the cases of an induction symbolically, with the hypothesis as a call to step over. So no copy of
   the encoder's combinators is needed, and any term that passes will do. *)
From Coq Require Import Arith BinNat BinPos Bool Lia List Nnat.
From Tmc Require Import Spec Reduction Symbolic Library Evaluator.
Import ListNotations.

(* A number is its binary digits, low bit first, with no trailing zero. *)
Fixpoint digits (p : positive) : list nat :=
  match p with xH => [1] | xO p => 0 :: digits p | xI p => 1 :: digits p end.
Definition binary (n : N) : term := scott_string 2 (match n with N0 => [] | Npos p => digits p end).
Definition number (n : nat) : term := binary (N.of_nat n).

Definition tape_terms (blank : nat) (t : tape) : list term :=
  [scott_string (S blank) (lefts t); scott_symbol blank (under t);
    scott_string (S blank) (rights t)].

Definition within (last : nat) := Forall (fun symbol => symbol <= last).
Definition tape_within blank t :=
  within blank (lefts t) /\ under t <= blank /\ within blank (rights t).

Lemma forallb_seq test n i : forallb test (seq 0 n) = true -> i < n -> test i = true.
Proof. rewrite forallb_forall. intros H Hi. apply H, in_seq. lia. Qed.

Ltac meanings :=
  repeat first [ apply meaning_symbol | apply meaning_empty | apply meaning_prepend | reflexivity
               | apply (f_equal2 (@cons term)) ].

Section Tests.
  Variable X : setting.

  Definition gives (calls : list call) (f : function) (arguments results : list sterm) : bool :=
    always (fun l => is_at X (fun _ => []) l (Unknown Continuation) results)
      (enter X (fun _ => []) (fun _ => calls) (entry f)
             (map embed (before f) ++ Unknown Continuation :: arguments)).

  Notation a := (Unknown A).
  Notation b := (Unknown B).
  Notation c := (Unknown C).
  Notation d := (Unknown D).
  Notation digit := (sprepend 2).

  Definition is_succ f :=
    gives [] f [sempty 2] [digit 1 (sempty 2)] && gives [] f [digit 0 a] [digit 1 a] &&
    gives [Call f [a] [b]] f [digit 1 a] [digit 0 b].

  Definition is_pred f :=
    gives [] f [digit 1 (sempty 2)] [sempty 2] &&
      gives [Call f [a] [b]] f [digit 0 a] [digit 1 b] &&
    forallb (fun bit => gives [] f [digit 1 (digit bit a)] [digit 0 (digit bit a)]) (seq 0 2).

  (* seek gives the whole suffix that it arrives at, and lookup its first symbol. *)
  Definition is_walk (last : nat) (preds : list function) (whole : bool) f :=
    forallb (fun symbol =>
      let string := sprepend (S last) symbol c in
      gives [] f [sempty 2; string] [if whole then string else ssymbol last symbol] &&
      forallb (fun bit =>
        gives (Call f [a; c] [b] :: map (fun pred => Call pred [digit bit d] [a]) preds)
              f [digit bit d; string] [b]) (seq 0 2)) (seq 0 (S last)).

  Definition is_move (blank : nat) (leftward : bool) f :=
    let mirrored (parts : list sterm) := if leftward then parts else rev parts in
    forallb (fun old =>
      let moves ahead rest new :=
        gives [] f (mirrored [ahead; ssymbol blank old; b])
                   (mirrored [rest; ssymbol blank new; sprepend (S blank) old b]) in
      moves (sempty (S blank)) (sempty (S blank)) blank &&
      forallb (fun new => moves (sprepend (S blank) new a) a new) (seq 0 (S blank)))
        (seq 0 (S blank)).

  (** * Soundness *)

  Variable defined : positive -> term.
  Hypothesis described : describes (entries_of X) defined.
  Notation computes := (computes defined).

  Definition scratch (va vb vc vd k : term) (x : unknown) :=
    match x with A => va | B => vb | C => vc | D => vd | _ => k end.

  Lemma gives_sound va vb vc vd calls f arguments results terms values :
    gives calls f arguments results = true -> closed va -> closed vb -> closed vc -> closed vd ->
    (forall k, let V := scratch va vb vc vd k in
       map (meaning defined V) arguments = terms /\ map (meaning defined V) results = values /\
       Forall (is_true_call defined V) calls) ->
    computes f terms values.
  Proof.
    intros H Ha Hb Hc Hd Hmeanings k Hk. destruct (Hmeanings k) as (<- & <- & Hcalls).
    assert (ok : valuation X (fun _ => []) (fun _ =>
      calls) defined (scratch va vb vc vd k) (fun _ => 0)).
    { split; auto; [now intros [] | easy]. }
    destruct (always_sound _ _ _ _ _ _ ok _ _ _ H) as (l & Hl & HG & Hrun).
    rewrite (is_at_sound _ _ _ _ _ _ ok _ _ _ HG Hl), map_app, meanings_embed in Hrun.
    now apply advances_leads.
  Qed.

  Ltac by_test H va vb vc vd :=
    apply (gives_sound va vb vc vd _ _ _ _ _ _ H); try apply closed_string;
    try (intros k V; split; [| split]; [cbn [map]; meanings .. | ]); auto.
  Let nothing := scott_string 0 [].
  Notation bits p := (scott_string 2 (digits p)).

  Theorem succ_sound f n : is_succ f = true -> computes f [number n] [number (S n)].
  Proof.
    unfold is_succ, number. rewrite !andb_true_iff, Nat2N.inj_succ. intros [[Hzero Heven] Hodd].
    assert (Hone : computes f [binary 0] [binary 1]) by by_test Hzero nothing nothing nothing
      nothing.
    destruct (N.of_nat n) as [| p]; auto. induction p as [p IH | p _ |].
    - by_test Hodd (bits p) (bits (Pos.succ p)) nothing nothing.
    - by_test Heven (bits p) nothing nothing nothing.
    - by_test Hodd (binary 0) (binary 1) nothing nothing.
  Qed.

  Lemma digits_start p : exists bit rest, digits p = bit :: rest /\ bit < 2.
  Proof. destruct p; simpl; do 2 eexists; split; auto. Qed.

  Lemma pred_binary f p : is_pred f = true -> computes f [bits p] [binary (Pos.pred_N p)].
  Proof.
    unfold is_pred. rewrite !andb_true_iff. intros [[Hone Heven] Hodd].
    induction p as [p _ | p IH |].
    - destruct (digits_start p) as (bit & rest & E & Hbit). unfold binary. cbn [Pos.pred_N digits].
      rewrite E.
      by_test (forallb_seq _ _ _ Hodd Hbit) (scott_string 2 rest) nothing nothing nothing.
    - replace (binary (Pos.pred_N p~0))
        with (scott_string 2 (1 :: match Pos.pred_N p with N0 => [] | Npos q => digits q end)) by
          now destruct p.
      by_test Heven (bits p) (binary (Pos.pred_N p)) nothing nothing.
    - by_test Hone nothing nothing nothing nothing.
  Qed.

  Theorem pred_sound f n : is_pred f = true -> computes f [number (S n)] [number n].
  Proof.
    intros H. unfold number at 2. rewrite <- (N.pred_succ (N.of_nat n)), <- Nat2N.inj_succ.
    now apply pred_binary.
  Qed.

  Definition arrival last (whole : bool) (suffix : list nat) :=
    if whole then scott_string (S last) suffix else scott_symbol last (hd 0 suffix).

  Theorem walk_sound last preds whole f :
    is_walk last preds whole f = true -> Forall (fun pred => is_pred pred = true) preds ->
    forall n s, n < length s -> within last s ->
    computes f [number n; scott_string (S last) s] [arrival last whole (skipn n s)].
  Proof.
    intros H Hpreds. induction n as [| n IH]; intros [| symbol s] Hn Hs; simpl in Hn; try lia;
      inversion_clear Hs as [| ? ? Hsymbol Hrest];
      destruct (andb_prop _ _ (forallb_seq _ _ symbol H ltac:(lia))) as [Hhere Hfurther].
    - destruct whole; by_test Hhere nothing nothing (scott_string (S last) s) nothing.
    - destruct (digits_start (Pos.of_succ_nat n)) as (bit & rest & E & Hbit).
      assert (En : number (S n) = scott_string 2 (bit :: rest)) by now rewrite <- E.
      rewrite En. by_test (forallb_seq _ _ _ Hfurther Hbit) (number n)
        (arrival last whole (skipn n s))
                          (scott_string (S last) s) (scott_string 2 rest).
      + destruct whole; [apply closed_string | apply closed_symbol].
      + constructor; [apply IH; auto; lia |]. apply Forall_map.
        eapply Forall_impl; [| exact Hpreds].
        intros pred Hpred. unfold is_true_call. cbn [map arguments results callee].
        rewrite (meaning_prepend _ _ _ _ _ rest), <- En by reflexivity. now apply pred_sound.
  Qed.

  Theorem move_sound blank leftward f t : is_move blank leftward f = true -> tape_within blank t ->
    computes f (tape_terms blank t)
      (tape_terms blank (act blank (Head None None (if leftward then Left else Right)) t)).
  Proof.
    destruct t as [l old r]. intros H (Hl & Hold & Hr). simpl in Hl, Hold, Hr.
    destruct (andb_prop _ _ (forallb_seq _ _ old H ltac:(lia))) as [Hend Hinside].
    unfold tape_terms.
    destruct leftward; [destruct Hl as [| new l Hnew _] | destruct Hr as [| new r Hnew _]];
      cbn [act goes writes lefts under rights hd tl];
      try apply (fun H => forallb_seq _ _ new H (le_n_S _ _ Hnew)) in Hinside;
        cbn [rev List.app] in Hend, Hinside.
    - by_test Hend nothing (scott_string (S blank) r) nothing nothing.
    - by_test Hinside (scott_string (S blank) l) (scott_string (S blank) r) nothing nothing.
    - by_test Hend nothing (scott_string (S blank) l) nothing nothing.
    - by_test Hinside (scott_string (S blank) r) (scott_string (S blank) l) nothing nothing.
  Qed.
End Tests.
