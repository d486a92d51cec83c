(* Terms with leaves for shared definitions and for unknown closed values, and what they mean. *)
From Coq Require Import Arith BinPos Bool Lia List.
From Tmc Require Import Spec Reduction.
Import ListNotations.

(* Each name says what its value will be when a step of the machine is checked. *)
Inductive unknown :=
| Continuation | A | B | C | D (* for the checks of combinators *)
| Input | Position | PositionUp | PositionDown | SuffixUp | SuffixDown
| Under (tape : nat)
| Side (leftward : bool) (tape : nat)
| Nearest (leftward : bool) (tape : nat)    (* the first symbol of that side, or a blank *)
| Rest (leftward : bool) (tape : nat)       (* the others *)
| WithUnder (leftward : bool) (tape : nat). (* that side, with the head's symbol put in front *)
Scheme Equality for unknown.

(* A box holds a closed term, so substitution stops there. *)
Inductive sterm := SVar (index : nat) | SLam (body : sterm) | SApp (f a : sterm)
                 | Ref (n : positive) | Box (t : sterm) | Unknown (x : unknown).

Definition slams n t := Nat.iter n SLam t.
Definition junk := SLam (SVar 0).

Fixpoint embed (t : text) : sterm :=
  match t with
  | var i => SVar i
  | lam n b => slams n (embed b)
  | app f a => SApp (embed f) (embed a)
  | name n => Ref n
  end.

Definition ssymbol last a := slams (S last) (SVar (last - a)).
Definition sempty n := slams (S n) (SVar 0).
Definition sprepend n a rest := slams (S n) (SApp (SVar (n - a)) (Box rest)).

Fixpoint close (env : list sterm) (k : nat) (t : sterm) : sterm :=
  match t with
  | SVar i => if i <? k then t else Box (nth (i - k) env junk)
  | SLam b => SLam (close env (S k) b)
  | SApp f a => SApp (close env k f) (close env k a)
  | _ => t
  end.

Section Meaning.
  Variable defined : positive -> term.
  Variable V : unknown -> term.

  (* Under k binders, with [env] for the variables beyond them. Every meaning is closed. *)
  Fixpoint meaning_in (env : list term) (k : nat) (t : sterm) : term :=
    match t with
    | SVar i => if i <? k then Var i else nth (i - k) env (Lam (Var 0))
    | SLam b => Lam (meaning_in env (S k) b)
    | SApp f a => App (meaning_in env k f) (meaning_in env k a)
    | Ref n => defined n
    | Box t => meaning_in [] 0 t
    | Unknown x => V x
    end.
  Definition meaning := meaning_in [] 0.

  Lemma meaning_slams env n t :
    forall k, meaning_in env k (slams n t) = lams n (meaning_in env (n + k) t).
  Proof. induction n; simpl; intros; auto. f_equal. now rewrite IHn, Nat.add_succ_r. Qed.

  Lemma meaning_bound env k i : i < k -> meaning_in env k (SVar i) = Var i.
  Proof. intros H. simpl. now apply Nat.ltb_lt in H as ->. Qed.

  Lemma meaning_symbol last a : meaning (ssymbol last a) = scott_symbol last a.
  Proof. unfold meaning, ssymbol. now rewrite meaning_slams, meaning_bound by lia. Qed.

  Lemma meaning_empty n : meaning (sempty n) = scott_string n [].
  Proof. unfold meaning, sempty. now rewrite meaning_slams. Qed.

  Lemma meaning_prepend n a t rest :
    meaning t = scott_string n rest -> meaning (sprepend n a t) = scott_string n (a :: rest).
  Proof.
    intros H. unfold meaning, sprepend. rewrite meaning_slams. cbn [scott_string]. rewrite <- H.
    f_equal. change (App (meaning_in [] (S n + 0) (SVar (n - a))) (meaning t) =
      App (Var (n - a)) (meaning t)).
    now rewrite meaning_bound by lia.
  Qed.

  Lemma meaning_nth env i : meaning (nth i env junk) = nth i (map meaning env) (Lam (Var 0)).
  Proof. now rewrite <- (map_nth meaning). Qed.

  Lemma meaning_close env t :
    forall k, meaning_in [] k (close env k t) = meaning_in (map meaning env) k t.
  Proof.
    induction t; simpl; intros k; try congruence.
    destruct (index <? k) eqn:E; simpl; [now rewrite E | apply meaning_nth].
  Qed.

  Hypothesis defined_closed : forall n, closed (defined n).
  Hypothesis unknowns_closed : forall x, closed (V x).

  Lemma closed_nth env i : Forall closed env -> closed (nth i env (Lam (Var 0))).
  Proof. intros H. revert i. induction H; intros [| i]; simpl; auto. Qed.

  Lemma closed_meaning t : forall env k, Forall closed env -> closed_under k (meaning_in env k t).
  Proof.
    induction t; simpl; intros env k H; auto; try (apply closed_weaken with 0; auto; lia).
    destruct (Nat.ltb_spec index k); auto. apply closed_weaken with 0; auto using closed_nth; lia.
  Qed.

  Lemma closed_meanings env : Forall closed (map meaning env).
  Proof. induction env; simpl; constructor; auto. now apply closed_meaning. Qed.

  Lemma subst_meaning env v t : Forall closed env ->
    forall k, subst (meaning_in env (S k) t) k v = meaning_in (v :: env) k t.
  Proof.
    intros H. induction t; intros k; cbn [meaning_in subst]; try congruence.
    2-4: apply subst_closed with 0; [auto using closed_meaning | lia].
    destruct (Nat.ltb_spec index (S k)), (Nat.ltb_spec index k); cbn [subst]; try lia.
    - destruct (Nat.eqb_spec index k); auto; lia.
    - replace index with k by lia. now rewrite Nat.eqb_refl, Nat.sub_diag.
    - replace (index - k) with (S (index - S k)) by lia. cbn [nth].
      apply subst_closed with 0; [now apply closed_nth | lia].
  Qed.
End Meaning.

(* A text has no unknowns. *)
Definition plain defined (t : text) : term := meaning defined (fun _ => Lam (Var 0)) (embed t).

Lemma meaning_embed defined V t : meaning defined V (embed t) = plain defined t.
Proof.
  unfold plain, meaning. generalize 0 at 1 3.
  induction t; simpl; intros; rewrite ?meaning_slams; congruence.
Qed.
