(* A term's definitions in a table, each checked once to be closed and in Λ_det. *)
From Coq Require Import Arith BinPos Bool FMapPositive Lia List.
From Tmc Require Import Spec Reduction Symbolic.
Import ListNotations.

Definition table := PositiveMap.t sterm.

Definition is_value (T : table) (t : text) : bool :=
  match t with
  | var _ | lam (S _) _ => true
  | name n => match PositiveMap.find n T with Some (SLam _) => true | _ => false end
  | _ => false
  end.

Fixpoint is_sound (T : table) (k : nat) (t : text) : bool :=
  match t with
  | var i => i <? k
  | lam n b => is_sound T (n + k) b
  | app f a => is_sound T k f && is_sound T k a && is_value T a
  | name n => PositiveMap.mem n T
  end.

Fixpoint tabulate (T : table) (definitions : list (positive * text)) : option table :=
  match definitions with
  | [] => Some T
  | (n, t) :: rest =>
      if is_sound T 0 t && negb (PositiveMap.mem n T)
      then tabulate (PositiveMap.add n (embed t) T) rest else None
  end.

(* Later definitions cannot change what an entry means, since its names are in the table. *)
Record describes (T : table) (defined : positive -> term) : Prop := {
  all_closed : forall n, closed (defined n);
  all_deterministic : forall n, deterministic (defined n);
  entries : forall n t later V, PositiveMap.find n T = Some t ->
    (forall m, PositiveMap.mem m T = true -> later m = defined m) ->
      defined n = meaning later V t }.

Section OneText.
  Variables (T : table) (defined : positive -> term).
  Hypothesis described : describes T defined.

  Lemma sound_closed t : forall k, is_sound T k t = true -> closed_under k (expand defined t).
  Proof.
    induction t; simpl; intros k H.
    - now apply Nat.ltb_lt.
    - auto using closed_lams.
    - rewrite !andb_true_iff in H. intuition.
    - apply closed_weaken with 0; [apply described | lia].
  Qed.

  Lemma sound_value t : is_value T t = true -> value (expand defined t).
  Proof.
    destruct t as [| [|] | | n]; simpl; try easy.
    destruct (PositiveMap.find n T) as [[] |] eqn:E; try easy.
    now rewrite (entries _ _ described _ _ defined (fun _ => Var 0) E).
  Qed.

  Lemma sound_deterministic t : forall k, is_sound T k t = true -> deterministic (expand defined t).
  Proof.
    induction t; simpl; intros k H; eauto using deterministic_lams, all_deterministic.
    rewrite !andb_true_iff in H. intuition eauto using sound_value.
  Qed.

  Lemma sound_meaning later V t : (forall m, PositiveMap.mem m T = true -> later m = defined m) ->
    forall k, is_sound T k t = true -> expand defined t = meaning_in later V [] k (embed t).
  Proof.
    intros Hlater. induction t; simpl; intros k H.
    - now rewrite H.
    - rewrite meaning_slams. f_equal. auto.
    - rewrite !andb_true_iff in H. f_equal; intuition.
    - symmetry. auto.
  Qed.

  Lemma describes_add n t : is_sound T 0 t = true -> PositiveMap.mem n T = false ->
    describes (PositiveMap.add n (embed t) T) (define defined (n, t)).
  Proof.
    intros Hsound Hnew. unfold define; simpl. split.
    - intros m. destruct (m =? n)%positive; [now apply sound_closed | apply described].
    - intros m. destruct (m =? n)%positive;
        [now apply sound_deterministic with 0 | apply described].
    - intros m u later V Hfind Hlater.
      assert (Hold : forall o, PositiveMap.mem o T = true -> later o = defined o).
      { intros o Ho. specialize (Hlater o). destruct (Pos.eqb_spec o n); [congruence |].
        apply Hlater. now rewrite PositiveMap.mem_find, PositiveMap.gso, <- PositiveMap.mem_find. }
      destruct (Pos.eqb_spec m n) as [-> |].
      + rewrite PositiveMap.gss in Hfind. injection Hfind as <-. now apply sound_meaning.
      + rewrite PositiveMap.gso in Hfind by auto. now apply (entries _ _ described).
  Qed.
End OneText.

Theorem tabulate_describes definitions T :
  tabulate (PositiveMap.empty _) definitions = Some T -> describes T (term_named definitions).
Proof.
  assert (H : describes (PositiveMap.empty _) (fun _ => Lam (Var 0))).
  { split; simpl; auto. intros n t later V. now rewrite PositiveMap.gempty. }
  unfold term_named. revert H.
  generalize (PositiveMap.empty sterm) (fun _ : positive => Lam (Var 0)).
  induction definitions as [| [n t] rest IH]; simpl; intros start defined H E; [congruence |].
  destruct (is_sound start 0 t) eqn:Hsound, (PositiveMap.mem n start) eqn:Hnew; try easy.
  eapply IH; [| exact E]. now apply describes_add.
Qed.
