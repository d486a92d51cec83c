(* Runs a symbolic term as a Krivine machine would. When an unknown comes to the head, the run
   splits into that unknown's cases. A call whose result is known is stepped over. The run cannot
   fail: wherever it stops, its leaves cover every value of the unknowns. *)
From Coq Require Import Arith BinPos Bool FMapPositive Lia List.
From Tmc Require Import Spec Reduction Symbolic Library.
Import ListNotations.

(* Which case each unknown is in, for those that have been split. *)
Definition facts := list (unknown * nat).

Fixpoint known (G : facts) (x : unknown) : option nat :=
  match G with
  | [] => None
  | (y, c) :: rest => if unknown_beq x y then Some c else known rest x
  end.

(* A definition, with the arguments that come before its continuation. *)
Record function := Function { entry : positive; before : list text }.
Record call := Call { callee : function; arguments : list sterm; results : list sterm }.
Record leaf := Leaf { leaf_facts : facts; leaf_head : sterm; leaf_stack : list sterm }.

Record setting := {
  entries_of : table;
  fuel : nat;
  goal : positive;          (* the run stops on entering this *)
  callees : list positive   (* only saves looking for calls of the others *)
}.

Section Evaluator.
  Variable X : setting.
  Variable cases : unknown -> list sterm.
  Variable calls : facts -> list call.

  Definition case_of G x := match known G x with Some c => nth_error (cases x) c | None => None end.

  Definition expose G t :=
    match t with
    | Box t => Some t
    | Ref n => PositiveMap.find n (entries_of X)
    | Unknown x => case_of G x
    | _ => None
    end.

  Definition same_leaf t u :=
    match t, u with
    | Ref m, Ref n => Pos.eqb m n
    | Unknown x, Unknown y => unknown_beq x y
    | _, _ => false
    end.

  (* t lies under j binders, and u under k. Boxes go first, so that equal leaves meet. *)
  Fixpoint same (n : nat) G j t k u : bool :=
    match n with 0 => false | S n =>
      if same_leaf t u then true else
      match u with Box u => same n G j t 0 u | _ =>
        match expose G t, expose G u with
        | Some t, _ => same n G 0 t k u
        | None, Some u => same n G j t 0 u
        | None, None =>
            match t, u with
            | SVar a, SVar b => (a =? b) && (a <? j) && (a <? k)
            | SLam a, SLam b => same n G (1 + j) a (1 + k) b
            | SApp f a, SApp g b => if same n G j f k g then same n G j a k b else false
            | _, _ => false
            end
        end
      end
    end.

  Fixpoint strip G (expected stack : list sterm) : option (list sterm) :=
    match expected, stack with
    | [], _ => Some stack
    | e :: more, s :: rest => if same (fuel X) G 0 s 0 e then strip G more rest else None
    | _, [] => None
    end.

  Definition step_over G stack (c : call) : option (sterm * list sterm) :=
    match strip G (map embed (before (callee c))) stack with
    | Some (k :: rest) => option_map (fun more =>
      (k, results c ++ more)) (strip G (arguments c) rest)
    | _ => None
    end.

  Fixpoint first_call G n stack (options : list call) :=
    match options with
    | [] => None
    | c :: others =>
        match (if Pos.eqb (entry (callee c)) n then step_over G stack c else None) with
        | None => first_call G n stack others
        | found => found
        end
    end.

  Definition argument env a := match a with SVar i => nth i env junk | _ => close env 0 a end.
  Definition stop G t env stack := [Leaf G (close env 0 t) stack].

  Fixpoint run (n : nat) G t env stack : list leaf :=
    match n with 0 => stop G t env stack | S n =>
      match t with
      | SApp f a => run n G f env (argument env a :: stack)
      | SLam b => match stack with a :: rest => run n G b (a :: env) rest | [] =>
        stop G t env stack end
      | SVar i => run n G (nth i env junk) [] stack
      | Box t => run n G t [] stack
      | Ref m =>
          if Pos.eqb m (goal X) then stop G t env stack else
          match (if existsb (Pos.eqb m) (callees X) then first_call G m stack (calls G) else None)
            with
          | Some (k, rest) => run n G k [] rest
          | None => match expose G t with Some b => run n G b [] stack | None =>
            stop G t env stack end
          end
      | Unknown x =>
          match case_of G x, cases x with
          | Some b, _ => run n G b [] stack
          | None, [] => stop G t env stack
          | None, all => flat_map (fun c => run n ((x, c) :: G) t [] stack) (seq 0 (length all))
          end
      end
    end.

  (* The same from a definition, with at least one β-step. *)
  Definition enter (n : positive) stack : option (list leaf) :=
    match PositiveMap.find n (entries_of X), stack with
    | Some (SLam b), a :: rest => Some (run (fuel X) [] b [a] rest)
    | _, _ => None
    end.

  Definition is_at (l : leaf) (head : sterm) (stack : list sterm) : bool :=
    match strip (leaf_facts l) (head :: stack) (leaf_head l :: leaf_stack l) with
    | Some [] => true
    | _ => false
    end.

  Definition always (accepts : leaf -> bool) (leaves : option (list leaf)) :=
    match leaves with Some all => forallb accepts all | None => false end.

  (** * Soundness *)

  Variables (defined : positive -> term) (V : unknown -> term) (choice : unknown -> nat).
  Notation meaning := (meaning defined V).

  Definition computes (f : function) (arguments results : list term) : Prop :=
    forall k, closed k ->
      leads (apps (defined (entry f)) (map (plain defined) (before f) ++ k :: arguments))
        (apps k results).

  Definition is_true_call (c : call) :=
    computes (callee c) (map meaning (arguments c)) (map meaning (results c)).
  Definition hold (G : facts) := forall x c, known G x = Some c -> choice x = c.

  Record valuation : Prop := {
    described : describes (entries_of X) defined;
    values_closed : forall x, closed (V x);
    cases_cover : forall x, cases x <> [] ->
      option_map meaning (nth_error (cases x) (choice x)) = Some (V x);
    calls_true : forall G, hold G -> Forall is_true_call (calls G) }.

  Hypothesis ok : valuation.

  Lemma expose_sound G t u env k : hold G -> expose G t = Some u ->
    meaning_in defined V env k t = meaning u.
  Proof.
    intros HG. destruct t; simpl; try easy.
    - intros E. now apply (entries _ _ (described ok)).
    - now intros [= ->].
    - unfold case_of. destruct (known G x) eqn:E; [| easy]. rewrite <- (HG _ _ E). intros Hu.
      assert (H : cases x <> []) by (intros Hnone; rewrite Hnone in Hu; now destruct (choice x)).
      apply (cases_cover ok) in H. rewrite Hu in H. now injection H.
  Qed.

  Lemma same_sound G : hold G -> forall n j t k u,
    same n G j t k u = true -> meaning_in defined V [] j t = meaning_in defined V [] k u.
  Proof.
    intros HG. induction n as [| n IH]; intros j t k u; [easy |]. cbn [same].
    destruct (same_leaf t u) eqn:Hleaf.
    { destruct t, u; try easy; simpl in *; intros _; f_equal;
        auto using Peqb_true_eq, internal_unknown_dec_bl. }
    destruct (expose G t) as [t' |] eqn:Et.
    { destruct u; intros H; apply IH in H; rewrite ?(expose_sound _ _ _ [] j HG Et) in *; exact H. }
    destruct (expose G u) as [u' |] eqn:Eu.
    { rewrite (expose_sound _ _ _ [] k HG Eu). destruct u; try apply IH. injection Eu as ->.
    apply IH. }
    destruct u, t; try easy; cbn [meaning_in].
    - rewrite !andb_true_iff, Nat.eqb_eq. now intros [[-> ->] ->].
    - intros H. f_equal. now apply IH.
    - destruct (same n G j t1 k u1) eqn:E; [| easy]. intros H. f_equal; now apply IH.
  Qed.

  Lemma strip_sound G expected : hold G -> forall stack rest,
    strip G expected stack = Some rest ->
      map meaning stack = map meaning expected ++ map meaning rest.
  Proof.
    intros HG. induction expected as [| e more IH]; simpl; intros stack rest; [now intros [= ->] |].
    destruct stack as [| s stack]; [easy |]. destruct (same _ G 0 s 0 e) eqn:E; [| easy].
    intros H. simpl. f_equal; [now apply same_sound in E | auto].
  Qed.

  Lemma meanings_embed texts : map meaning (map embed texts) = map (plain defined) texts.
  Proof. rewrite map_map. apply map_ext, meaning_embed. Qed.

  Lemma closed_all env : Forall closed (map meaning env).
  Proof. apply closed_meanings; apply ok. Qed.

  Lemma first_call_sound G n stack k rest options : hold G -> Forall is_true_call options ->
    first_call G n stack options = Some (k, rest) ->
    leads (apps (defined n) (map meaning stack)) (apps (meaning k) (map meaning rest)).
  Proof.
    intros HG. induction 1 as [| c others Hc _ IH]; simpl; [easy |].
    destruct (Pos.eqb_spec (entry (callee c)) n) as [<- |]; auto. unfold step_over.
    destruct (strip G _ stack) as [[| k' after] |] eqn:E; auto.
    destruct (strip G _ after) as [more |] eqn:E'; auto. intros [= <- <-].
    apply strip_sound in E, E'; auto. rewrite E, meanings_embed. simpl.
    rewrite E', map_app, app_comm_cons, app_assoc, !(apps_app _ _ (map meaning more)).
    apply leads_apps, Hc, (Forall_inv (closed_all [k'])).
  Qed.

  Definition reaches (relation : term -> term -> Prop) (t : term) (leaves : list leaf) : Prop :=
    exists l, In l leaves /\ hold (leaf_facts l) /\
              relation t (apps (meaning (leaf_head l)) (map meaning (leaf_stack l))).

  Lemma reaches_after t u leaves : leads t u -> reaches leads u leaves -> reaches leads t leaves.
  Proof. intros H (l & ? & ? & ?). exists l. eauto using leads_trans. Qed.

  Definition state_of t env stack :=
    apps (meaning_in defined V (map meaning env) 0 t) (map meaning stack).

  Lemma beta_sound b env a rest :
    head_step (state_of (SLam b) env (a :: rest)) (state_of b (a :: env) rest).
  Proof.
    unfold state_of. simpl. apply head_step_apps.
    rewrite <- subst_meaning; [constructor | apply ok | apply ok | apply closed_all].
  Qed.

  Lemma stop_sound G t env stack : hold G ->
    reaches leads (state_of t env stack) (stop G t env stack).
  Proof.
    intros HG. eexists. split; [now left |]. split; auto. simpl.
    unfold Symbolic.meaning at 1. rewrite meaning_close. apply leads_refl.
  Qed.

  Lemma argument_sound env a :
    meaning (argument env a) = meaning_in defined V (map meaning env) 0 a.
  Proof.
    destruct a; try apply (meaning_close defined V env _ 0).
    simpl. now rewrite Nat.sub_0_r, meaning_nth.
  Qed.

  Theorem run_sound n : forall G t env stack, hold G ->
    reaches leads (state_of t env stack) (run n G t env stack).
  Proof.
    induction n as [| n IH]; intros G t env stack HG; [now apply stop_sound |].
    assert (Hexposed : forall u, expose G t = Some u ->
      reaches leads (state_of t env stack) (run n G u [] stack)).
    { intros u E. unfold state_of. rewrite (expose_sound _ _ _ _ _ HG E). now apply (IH G u []). }
    destruct t; cbn [run].
    - unfold state_of. rewrite <- argument_sound. now apply (IH G _ []).
    - destruct stack; [now apply stop_sound |].
      eapply reaches_after; [| now apply IH].
      eauto using advances_leads, advances_step, beta_sound, leads_refl.
    - specialize (IH G t1 env (argument env t2 :: stack) HG). unfold state_of in *. simpl in *.
      now rewrite <- (argument_sound env t2).
    - destruct (n0 =? goal X)%positive; [now apply stop_sound |].
      destruct (if existsb _ _ then _ else None) as [[k rest] |] eqn:E.
      + destruct (existsb _ _); [| easy]. apply first_call_sound in E; auto using calls_true.
        eapply reaches_after; [exact E | now apply (IH G k [])].
      + destruct (expose G (Ref n0)); auto using stop_sound.
    - now apply Hexposed.
    - destruct (case_of G x) eqn:E; [now apply Hexposed |].
      pose proof (cases_cover ok x) as Hcover.
      destruct (cases x) as [| first others]; [now apply stop_sound |].
      destruct (IH ((x, choice x) :: G) (Unknown x) [] stack) as (l & Hin & Hl).
      { intros y c. simpl. destruct (unknown_beq y x) eqn:Exy; auto.
        apply internal_unknown_dec_bl in Exy. congruence. }
      exists l. split; [| exact Hl]. apply in_flat_map. exists (choice x). split; auto.
      apply in_seq. split; [lia |]. apply nth_error_Some. intros Hnone. rewrite Hnone in Hcover.
      now specialize (Hcover ltac:(easy)).
  Qed.

  Lemma hold_nothing : hold [].
  Proof. easy. Qed.

  Theorem always_sound accepts n stack : always accepts (enter n stack) = true ->
    exists l, accepts l = true /\ hold (leaf_facts l) /\
      advances (apps (defined n) (map meaning stack))
        (apps (meaning (leaf_head l)) (map meaning (leaf_stack l))).
  Proof.
    unfold enter. destruct (PositiveMap.find n _) as [[| b | | | |] |] eqn:E; try easy.
    destruct stack as [| a rest]; [easy |]. unfold always. rewrite forallb_forall. intros Hall.
    destruct (run_sound (fuel X) [] b [a] rest hold_nothing) as (l & Hin & HG & Hl).
    exists l. repeat split; auto. rewrite (entries _ _ (described ok) _ _ defined V E) by auto.
    exact (advances_step _ _ _ (beta_sound b [] a rest) Hl).
  Qed.

  Lemma is_at_sound l head stack : hold (leaf_facts l) -> is_at l head stack = true ->
    apps (meaning (leaf_head l)) (map meaning (leaf_stack l)) =
      apps (meaning head) (map meaning stack).
  Proof.
    unfold is_at. intros HG. destruct (strip _ _ _) as [[|] |] eqn:E; try easy. intros _.
    apply strip_sound in E; auto. rewrite app_nil_r in E. now injection E as -> ->.
  Qed.
End Evaluator.
