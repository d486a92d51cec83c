(* Weak head reduction, which the checker reasons about. On Λ_det it is the reduction of Spec.v. *)
From Coq Require Import Arith Lia List.
From Tmc Require Import Spec.
Import ListNotations.

Notation closed := (closed_under 0).

Lemma closed_weaken t : forall k k', closed_under k t -> k <= k' -> closed_under k' t.
Proof.
  induction t; simpl; intros k k' H Hk; [lia | apply (IHt (S k)); auto; lia | destruct H; eauto].
Qed.

Lemma subst_closed t v : forall k i, closed_under k t -> k <= i -> subst t i v = t.
Proof.
  induction t; simpl; intros k i H Hk.
  - destruct (Nat.eqb_spec index i); auto; lia.
  - f_equal. apply (IHt (S k)); auto; lia.
  - destruct H. f_equal; eauto.
Qed.

Lemma closed_lams n t : forall k, closed_under (n + k) t -> closed_under k (lams n t).
Proof. induction n; simpl; intros k H; auto. apply IHn. now rewrite Nat.add_succ_r. Qed.

Lemma deterministic_lams n t : deterministic t -> deterministic (lams n t).
Proof. induction n; auto. Qed.

(** * Scott encodings *)

(* One of the symbols from 0 to [last]. *)
Definition scott_symbol (last a : nat) : term := lams (S last) (Var (last - a)).

Lemma closed_symbol last a : closed (scott_symbol last a).
Proof. apply closed_lams. simpl. lia. Qed.

Lemma closed_string n s : closed (scott_string n s).
Proof.
  induction s; apply (closed_lams (S n)); simpl; [lia | split; [lia |]].
  eapply closed_weaken; eauto; lia.
Qed.

Lemma deterministic_string n s : deterministic (scott_string n s) /\ value (scott_string n s).
Proof. induction s; split; try exact I; apply (deterministic_lams (S n)); simpl; tauto. Qed.

(** * Weak head reduction *)

Inductive head_step : term -> term -> Prop :=
| head_beta b a : head_step (App (Lam b) a) (subst b 0 a)
| head_left t u a : head_step t u -> head_step (App t a) (App u a).

Inductive head_steps : nat -> term -> term -> Prop :=
| head_none t : head_steps 0 t t
| head_more n t u v : head_step t u -> head_steps n u v -> head_steps (S n) t v.

Definition leads t u := exists n, head_steps n t u.
Definition advances t u := exists n, head_steps (S n) t u.
Definition apps (f : term) (arguments : list term) := fold_left App arguments f.

Lemma head_steps_add n m t u v : head_steps n t u -> head_steps m u v -> head_steps (n + m) t v.
Proof. induction 1; simpl; eauto using head_steps. Qed.

Lemma leads_refl t : leads t t.
Proof. exists 0. constructor. Qed.

Lemma leads_trans t u v : leads t u -> leads u v -> leads t v.
Proof. intros [n H] [m H']. exists (n + m). eauto using head_steps_add. Qed.

Lemma advances_leads t u : advances t u -> leads t u.
Proof. intros [n H]. now exists (S n). Qed.

Lemma advances_step t u v : head_step t u -> leads u v -> advances t v.
Proof. intros H [n H']. exists n. eauto using head_steps. Qed.

Lemma head_step_apps arguments : forall t u, head_step t u ->
  head_step (apps t arguments) (apps u arguments).
Proof. induction arguments; simpl; auto using head_step. Qed.

Lemma leads_apps arguments t u : leads t u -> leads (apps t arguments) (apps u arguments).
Proof. intros [n H]. exists n. induction H; eauto using head_steps, head_step_apps. Qed.

Lemma apps_app t first rest : apps t (first ++ rest) = apps (apps t first) rest.
Proof. apply fold_left_app. Qed.

(** * Λ_det is closed under it *)

Lemma deterministic_subst t v : deterministic v -> value v ->
  forall i, deterministic t -> deterministic (subst t i v).
Proof.
  intros Hd Hv. induction t; simpl; intros i H; auto.
  - now destruct (index =? i).
  - intuition. destruct t2; simpl in *; auto. now destruct (index =? i).
Qed.

Lemma head_step_is_step t u : head_step t u -> deterministic t -> step t u /\ deterministic u.
Proof. induction 1; simpl; intuition auto using step, deterministic_subst. Qed.

Lemma head_steps_are_steps n t u : head_steps n t u -> deterministic t -> steps n t u.
Proof.
  induction 1; intros Hd; [constructor |].
  destruct (head_step_is_step _ _ H Hd). eauto using steps.
Qed.

Lemma steps_prefix n t u : steps n t u -> forall k, k <= n -> exists v, steps k t v.
Proof.
  induction 1; intros [| k] Hk; eauto using steps; [lia |].
  destruct (IHsteps k); [lia | eauto using steps].
Qed.
