(* A term that passes the tests of Checker.v simulates its machine. *)
From Coq Require Import Arith BinNat BinPos Bool FMapPositive Lia List.
From Tmc Require Import Spec Reduction Symbolic Library Evaluator Combinators Checker.
Import ListNotations.

Lemma skipn_nth (s : list nat) : forall n, n < length s -> skipn n s = nth n s 0 :: skipn (S n) s.
Proof. induction s; intros [| n] H; simpl in *; auto; try lia. apply IHs. lia. Qed.

Lemma nth_map_seq {T} (f : nat -> T) n i default :
  nth i (map f (seq 0 n)) default = if i <? n then f i else default.
Proof.
  destruct (Nat.ltb_spec i n); [| apply nth_overflow; now rewrite map_length, seq_length].
  now rewrite (nth_indep _ _ (f 0)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
Qed.

Lemma nth_error_map_seq {T} (f : nat -> T) n i : i < n ->
  nth_error (map f (seq 0 n)) i = Some (f i).
Proof.
  intros H. rewrite (nth_error_nth' _ (f i)), nth_map_seq by now rewrite map_length, seq_length.
  now destruct (i <? n).
Qed.

Lemma map_flat_map {S T U} (f : T -> U) (g : S -> list T) h s :
  (forall x, In x s -> map f (g x) = h x) -> map f (flat_map g s) = flat_map h s.
Proof. induction s; simpl; intros H; auto. rewrite map_app, H, IHs; auto. Qed.

Record is_good_plan (P : plan) (m : machine) (defined : positive -> term) : Prop := {
  plan_describes : describes (entries_of (setting_of P)) defined;
  succs_pass : Forall (fun f => is_succ (setting_of P) f = true) (succs P);
  preds_pass : Forall (fun f => is_pred (setting_of P) f = true) (preds P);
  walks_pass : forall whole, Forall (fun f =>
    is_walk (setting_of P) (S (letters m)) (preds P) whole f = true) (walks P whole);
  movers_pass : forall leftward, Forall (fun f =>
    is_move (setting_of P) (blank m) leftward f = true) (movers P leftward) }.

Section Word.
  Variables (P : plan) (m : machine) (defined : positive -> term) (word : list nat).
  Hypothesis good : is_good_plan P m defined.
  Hypothesis letters_only : Forall (fun letter => letter < letters m) word.

  Notation X := (setting_of P).
  Notation input := (input_tape m word).
  Notation input_string := (scott_string (2 + letters m)).
  Notation work_string := (scott_string (S (blank m))).

  Lemma input_length : length input = 2 + length word.
  Proof. simpl. rewrite app_length. simpl. lia. Qed.

  Lemma input_within : within (S (letters m)) input.
  Proof.
    constructor; [lia |]. apply Forall_app. split; [| now constructor].
    eapply Forall_impl; [| exact letters_only]. simpl. lia.
  Qed.

  Record is_valid (c : configuration) : Prop := {
    position_within : position c < length input;
    state_within : state c <= reject m;
    tapes_within : forall i, tape_within (blank m) (tape_of m c i) }.

  (** * A configuration as a term *)

  Definition configuration_term (position : nat) (tapes : nat -> tape) (q : nat) : term :=
    Lam (apps (Var 0)
      (input_string input :: number position ::
        (if cursor P then [input_string (skipn position input)] else []) ++
       flat_map (fun i => tape_terms (blank m) (tapes i)) (seq 0 (tape_count m)) ++
         [scott_symbol (reject m) q])).

  Definition term_at (c : configuration) : term :=
    apps (defined (goal X)) (map (plain defined) (context P) ++
      [configuration_term (position c) (tape_of m c) (state c)]).

  Lemma meaning_tuple V fields :
    meaning defined V (tuple fields) = Lam (apps (Var 0) (map (meaning defined V) fields)).
  Proof.
    unfold tuple, meaning at 1. cbn [meaning_in]. f_equal.
    change (Var 0) with (meaning_in defined V [] 1 (SVar 0)). generalize (SVar 0).
    induction fields; simpl; intros; auto. apply IHfields.
  Qed.

  Lemma meaning_at_step V c at_position suffix tapes :
    meaning defined V (Unknown Input) = input_string input ->
    meaning defined V at_position = number (position c) ->
    meaning defined V suffix = input_string (skipn (position c) input) ->
    (forall i, i < tape_count m ->
      map (meaning defined V) (tapes i) = tape_terms (blank m) (tape_of m c i)) ->
    apps (defined (goal X)) (map (meaning defined V)
      (at_step P (sconfiguration P m at_position suffix tapes (state c)))) = term_at c.
  Proof.
    intros Hinput Hposition Hsuffix Htapes.
    unfold at_step, term_at, sconfiguration, configuration_term.
    rewrite map_app, meanings_embed. cbn [map]. rewrite meaning_tuple. cbn [map].
    rewrite Hinput, Hposition, !map_app.
    cbn [map]. rewrite meaning_symbol,
      (map_flat_map _ _ (fun i => tape_terms (blank m) (tape_of m c i))).
    - destruct (cursor P); cbn [map]; now rewrite ?Hsuffix.
    - intros i Hi. apply in_seq in Hi. apply Htapes. lia.
  Qed.

  (** * One step, from any valid configuration *)

  Section Step.
    Variable c : configuration.
    Hypothesis valid : is_valid c.
    Notation b := (nth (position c) input 0).

    Definition side (leftward : bool) i :=
      if leftward then lefts (tape_of m c i) else rights (tape_of m c i).

    Definition V (x : unknown) : term :=
      match x with
      | Position => number (position c)
      | PositionUp => number (S (position c))
      | PositionDown => number (position c - 1)
      | SuffixUp => input_string (skipn (S (position c)) input)
      | SuffixDown => input_string (skipn (position c - 1) input)
      | Under i => scott_symbol (blank m) (under (tape_of m c i))
      | Side leftward i => work_string (side leftward i)
      | Nearest leftward i => scott_symbol (blank m) (hd (blank m) (side leftward i))
      | Rest leftward i => work_string (tl (side leftward i))
      | WithUnder leftward i => work_string (under (tape_of m c i) :: side leftward i)
      | _ => input_string input
      end.

    Definition choice (x : unknown) : nat :=
      match x with
      | Under i => under (tape_of m c i)
      | Side leftward i => match side leftward i with [] => 0 | a :: _ => S a end
      | _ => 0
      end.

    Notation meaning := (meaning defined V).
    Notation hold := (hold choice).

    Lemma surely_matches_sound G r : hold G -> surely_matches m G b r = true ->
      matches m word c r = true.
    Proof.
      unfold surely_matches, matches. rewrite !andb_true_iff, !forallb_forall.
      intros HG [Hinput Hwork].
      split; auto. intros i Hi. specialize (Hwork i Hi). destruct (reads _); auto.
      destruct (known G (Under i)) eqn:E; [| easy]. now rewrite <- (HG _ _ E) in Hwork.
    Qed.

    Lemma surely_fails_sound G r : hold G -> surely_fails m G b r = true ->
      matches m word c r = false.
    Proof.
      intros HG H. apply not_true_is_false. unfold matches. rewrite andb_true_iff, forallb_forall.
      intros [Hinput Hwork]. unfold surely_fails in H. rewrite Hinput in H.
      apply existsb_exists in H as (i & Hi & H). destruct (known G (Under i)) eqn:E; [| easy].
      rewrite <- (HG _ _ E) in H. simpl in H. now rewrite (Hwork i Hi) in H.
    Qed.

    Lemma sure_rule_sound G r : hold G -> sure_rule m G b (state c) = Some r ->
      rule_for m word c = r /\ stays_in_range m b r = true.
    Proof.
      unfold sure_rule, rule_for. intros HG.
      destruct (first_rule _ _ _ _) as [found |] eqn:E; [| easy].
      destruct (stays_in_range m b found) eqn:Hrange; [| easy]. intros [= <-]. split; auto.
      induction (nth (state c) (states m) []) as [| r rest IH]; cbn [first_rule find] in *;
        [congruence |].
      destruct (surely_fails m G b r) eqn:Hfails; [rewrite (surely_fails_sound G); auto |].
      destruct (surely_matches m G b r) eqn:Hmatches; [| easy].
      rewrite (surely_matches_sound G) by auto. congruence.
    Qed.

    Definition only_writing h := Head None (writes h) Stay.

    Lemma meaning_written h i :
      map meaning (tape_written m h i) =
        tape_terms (blank m) (act (blank m) (only_writing h) (tape_of m c i)).
    Proof. unfold tape_written, written, act, tape_terms. cbn [only_writing writes goes map].
      destruct (writes h); meanings. Qed.

    Lemma meaning_behind G h leftward i : hold G -> meaning (behind m G h leftward i) =
      work_string (match writes h with Some a => a | None =>
        under (tape_of m c i) end :: side leftward i).
    Proof.
      intros HG. unfold behind. destruct (writes h); [meanings |].
      destruct (known G (Under i)) eqn:E; [rewrite <- (HG _ _ E) |]; meanings.
    Qed.

    Lemma meaning_ahead G leftward i : hold G ->
      meaning (nearest m G leftward i) = V (Nearest leftward i) /\
        meaning (ahead m G leftward i) = V (Rest leftward i).
    Proof.
      intros HG. unfold nearest, ahead. destruct (known G (Side leftward i)) eqn:E; [| easy].
      rewrite <- (HG _ _ E). cbn [choice].
      destruct (side leftward i) eqn:Es; split; try reflexivity;
        cbn [V]; rewrite Es; meanings.
    Qed.

    Lemma meaning_tape_after G h i : hold G ->
      map meaning (tape_after m G h i) = tape_terms (blank m) (act (blank m) h (tape_of m c i)).
    Proof.
      intros HG. unfold tape_after, act.
      destruct (meaning_ahead G true i HG) as [Hl Hl'], (meaning_ahead G false i HG) as [Hr Hr'].
      destruct (goes h); [| apply meaning_written |]; cbn [map];
        now rewrite meaning_behind, ?Hl, ?Hl', ?Hr, ?Hr'.
    Qed.

    Lemma tape_of_applied r i : tape_of m (apply_rule m r c) i =
      if i <? tape_count m then act (blank m) (head_of r i) (tape_of m c i) else Tape [] (blank m)
        [].
    Proof. unfold tape_of at 1. cbn [apply_rule tapes]. now rewrite nth_map_seq. Qed.

    Lemma meaning_after G r : hold G ->
      apps (defined (goal X)) (map meaning (at_step P (configuration_after P m G b r))) =
        term_at (apply_rule m r c).
    Proof.
      intros HG. unfold configuration_after. change (next r) with (state (apply_rule m r c)).
      destruct (input_goes r) eqn:E; apply meaning_at_step; cbn [apply_rule position]; rewrite ?E;
        try reflexivity;
        try (intros i Hi; rewrite tape_of_applied; apply Nat.ltb_lt in Hi as ->;
          now apply meaning_tape_after).
      rewrite skipn_nth by apply valid. meanings.
    Qed.

    Lemma meaning_before :
      apps (defined (goal X)) (map meaning
        (at_step P (configuration_after P m [] b (Rule None Stay [] (state c))))) = term_at c.
    Proof.
      apply meaning_at_step; try reflexivity.
      - rewrite skipn_nth by apply valid. meanings.
      - now intros [| i] _.
    Qed.

    Lemma act_within h t : (forall a, writes h = Some a -> a <= blank m) ->
      tape_within (blank m) t -> tape_within (blank m) (act (blank m) h t).
    Proof.
      intros Hwrites (Hl & Hunder & Hr). unfold act.
      assert (match writes h with Some a => a | None =>
        under t end <= blank m) by (destruct (writes h); auto).
      destruct (goes h); [destruct Hl | | destruct Hr]; repeat split; simpl; auto; constructor;
        auto.
    Qed.

    Lemma writes_within r i a : stays_in_range m b r = true -> i < tape_count m ->
      writes (head_of r i) = Some a -> a <= blank m.
    Proof.
      intros H Hi E. apply andb_prop in H as [_ H].
      apply forallb_seq with (i := i) in H; [| exact Hi].
      rewrite E in H. now apply Nat.leb_le.
    Qed.

    Lemma applied_valid r : stays_in_range m b r = true -> is_valid (apply_rule m r c).
    Proof.
      intros H. destruct (andb_prop _ _ H) as [[Hnext Hinput]%andb_prop _]. split.
      - pose proof (position_within _ valid) as Hposition. cbn [apply_rule position].
        destruct (input_goes r); try lia. rewrite input_length in *.
        destruct (Nat.eq_dec (position c) (S (length word))) as [E |]; [| lia].
        rewrite E in Hinput. cbn [input_tape nth] in Hinput.
        now rewrite nth_middle, Nat.eqb_refl in Hinput.
      - now apply Nat.leb_le.
      - intros i. rewrite tape_of_applied.
        destruct (Nat.ltb_spec i (tape_count m)); [| repeat constructor].
        apply act_within; [intros a; now apply writes_within | apply valid].
    Qed.

    Lemma calls_of_true test functions arguments results :
      Forall (fun f => test f = true) functions ->
      (forall f, test f = true ->
        computes defined f (map meaning arguments) (map meaning results)) ->
      Forall (is_true_call defined V) (calls_of functions arguments results).
    Proof. intros Hall H. apply Forall_map. eapply Forall_impl; [| exact Hall]. exact H. Qed.

    Lemma move_calls_true G r i : hold G -> stays_in_range m b r = true -> i < tape_count m ->
      Forall (is_true_call defined V) (move_calls P m G r i).
    Proof.
      intros HG Hrange Hi. unfold move_calls.
      assert (Hwithin : tape_within (blank m)
        (act (blank m) (only_writing (head_of r i)) (tape_of m c i))).
      { apply act_within; [intros a; now apply (writes_within r i) | apply valid]. }
      destruct (goes (head_of r i)) eqn:E; [| constructor |];
        (eapply calls_of_true; [apply (movers_pass _ _ _ good) |]); intros f Hf;
        rewrite meaning_written, meaning_tape_after by auto; unfold act at 2; rewrite E;
        exact (move_sound _ _ (plan_describes _ _ _ good) _ _ _ _ Hf Hwithin).
    Qed.

    Lemma all_calls_true G : hold G -> Forall (is_true_call defined V) (calls P m b (state c) G).
    Proof.
      intros HG. destruct good as [described Hsuccs Hpreds Hwalks _].
      pose proof (position_within _ valid) as Hposition.
      unfold calls. rewrite !Forall_app. repeat split.
      - eapply calls_of_true; [apply Hwalks |]. intros f Hf. cbn [map]. rewrite meaning_symbol.
        pose proof (walk_sound _ _ described _ _ _ _ Hf Hpreds _ _ Hposition input_within) as H.
        now rewrite skipn_nth in H.
      - eapply calls_of_true; [apply Hwalks |]. intros f Hf.
        apply (walk_sound _ _ described _ _ _ _ Hf Hpreds (position c - 1) input);
          [lia | apply input_within].
      - eapply calls_of_true; [apply Hsuccs |]. intros f. now apply succ_sound.
      - destruct (Nat.eqb_spec b (letters m)) as [| Hb]; [constructor |].
        eapply calls_of_true; [apply Hpreds |]. intros f Hf.
        change (computes defined f [number (position c)] [number (position c - 1)]).
        destruct (position c) as [| n]; [easy |]. replace (S n - 1) with n by lia.
        now apply (pred_sound X).
      - destruct (sure_rule _ _ _ _) as [r |] eqn:E; [| constructor].
        apply sure_rule_sound in E as [_ Hrange]; auto.
        apply Forall_flat_map, Forall_forall. intros i Hi%in_seq. apply move_calls_true; auto; lia.
    Qed.

    Lemma step_valuation : valuation X (cases m) (calls P m b (state c)) defined V choice.
    Proof.
      split; [apply good | | | exact all_calls_true].
      - intros []; first [apply closed_string | apply closed_symbol].
      - intros [| | | | | | | | | | | i | leftward i | | |]; try easy; intros _;
          destruct (tapes_within _ valid i) as (Hl & Hunder & Hr); cbn [cases choice].
        + rewrite nth_error_map_seq by lia. cbn [option_map]. f_equal. meanings.
        + assert (H : within (blank m) (side leftward i)) by now destruct leftward. cbn [V].
          destruct (side leftward i) as [| a rest] eqn:E; cbn [nth_error];
            [cbn [option_map]; f_equal; meanings |].
          rewrite nth_error_map_seq by (inversion H; lia). cbn [option_map]. f_equal.
          apply meaning_prepend.
          change (work_string (tl (side leftward i)) = work_string rest). now rewrite E.
    Qed.

    Theorem step_sound : check_state P m (state c) = true ->
      match verdict m c with
      | Some answer => leads (term_at c) (boolean answer)
      | None => let next := apply_rule m (rule_for m word c) c in is_valid next /\
        advances (term_at c) (term_at next)
      end.
    Proof.
      intros H. assert (Hb : b < 2 + letters m).
      { apply le_n_S, (proj1 (Forall_forall _ _) input_within), nth_In, valid. }
      apply (fun H => forallb_seq _ _ _ H Hb) in H.
      destruct (always_sound _ _ _ _ _ _ step_valuation _ _ _ H) as (l & Hl & HG & Hrun).
      rewrite meaning_before in Hrun. unfold is_right in Hl.
      change (verdict m (Configuration (state c) 0 [])) with (verdict m c) in Hl.
      destruct (verdict m c) as [answer |].
      - rewrite (is_at_sound _ _ _ _ _ _ step_valuation _ _ _ HG Hl) in Hrun.
        destruct answer; now apply advances_leads.
      - destruct (sure_rule _ _ _ _) as [r |] eqn:E; [| easy].
        apply sure_rule_sound in E as [-> Hrange]; auto.
        rewrite (is_at_sound _ _ _ _ _ _ step_valuation _ _ _ HG Hl) in Hrun.
        split; [now apply applied_valid | now rewrite <- (meaning_after (leaf_facts l))].
    Qed.
  End Step.

  (** * Whole runs *)

  Variable main : positive.
  Hypothesis start_passes : check_start P m main = true.
  Hypothesis states_pass : forall q, q <= reject m -> check_state P m q = true.
  Notation program := (App (defined main) (input_string input)).

  Lemma first_tapes i : tape_of m (after m word 0) i = Tape [] (blank m) [].
  Proof. apply nth_repeat. Qed.

  Lemma start_sound : is_valid (after m word 0) /\ leads program (term_at (after m word 0)).
  Proof.
    destruct (andb_prop _ _ start_passes) as [[_ Hstart]%andb_prop Hleaves]. split.
    { split; [simpl; lia | now apply Nat.leb_le | intros i; rewrite first_tapes;
      repeat constructor]. }
    assert (ok : valuation X (fun _ => []) (fun _ => []) defined (fun _ =>
      input_string input) (fun _ => 0)).
    { split; auto using closed_string; [apply good | easy]. }
    destruct (run_sound _ _ _ _ _ _ ok (fuel X) [] (Ref main) [] [Unknown Input] (hold_nothing _))
      as (l & Hin & HG & Hrun).
    rewrite forallb_forall in Hleaves.
    rewrite (is_at_sound _ _ _ _ _ _ ok _ _ _ HG (Hleaves l Hin)) in Hrun.
    erewrite <- (meaning_at_step _ (after m word 0)); [exact Hrun | meanings .. |].
    intros i _. rewrite first_tapes. unfold tape_terms. cbn [map]. meanings.
  Qed.

  (* While the machine runs, the term takes at least one step for each of its steps. *)
  Lemma run_follows n : is_valid (after m word n) /\
    exists k, head_steps k program (term_at (after m word n)) /\
      (verdict m (after m word n) = None -> n <= k).
  Proof.
    induction n as [| n (Hvalid & k & Hrun & Hcount)].
    { destruct start_sound as (Hvalid & k & Hrun). split; auto. exists k. split; auto; lia. }
    pose proof (step_sound _ Hvalid (states_pass _ (state_within _ Hvalid))) as H. cbn [after].
    destruct (verdict m (after m word n)) eqn:E.
    - split; auto. exists k. split; auto. congruence.
    - destruct H as (Hnext & j & Hstep). split; auto. exists (k + S j).
      split; [eauto using head_steps_add | specialize (Hcount eq_refl); lia].
  Qed.

  Lemma program_deterministic : deterministic program.
  Proof. split; [apply (all_deterministic _ _ (plan_describes _ _ _ good)) | apply
    deterministic_string]. Qed.

  Lemma halts_alike n answer : verdict m (after m word n) = Some answer ->
    exists k, steps k program (boolean answer).
  Proof.
    intros E. destruct (run_follows n) as (Hvalid & k & Hrun & _).
    pose proof (step_sound _ Hvalid (states_pass _ (state_within _ Hvalid))) as H. rewrite E in H.
    destruct H as [j H].
    exists (k + j). apply head_steps_are_steps;
      [eauto using head_steps_add | apply program_deterministic].
  Qed.

  Lemma diverges_alike : (forall n, verdict m (after m word n) = None) ->
    forall k, exists u, steps k program u.
  Proof.
    intros Hforever k. destruct (run_follows k) as (_ & j & Hrun & Hcount).
    apply (steps_prefix _ _ _ (head_steps_are_steps _ _ _ Hrun program_deterministic)). auto.
  Qed.
End Word.

Lemma make_plan_good T defined main m h : describes T defined ->
  is_good_plan (make_plan T main m h) m defined.
Proof.
  intros H. split; [exact H | | | intros [] | intros []]; apply Forall_forall; intros f Hf;
    exact (proj2 (proj1 (filter_In _ _ _) Hf)).
Qed.

Theorem checker_sound definitions main m h parts P : P = plan_for definitions main m h ->
  check_start P m main = true -> covers m parts = true ->
    Forall (fun part => check_states P m part = true) parts ->
  simulates (term_named definitions main) m.
Proof.
  intros -> Hstart Hcovers Hparts.
  assert (good : is_good_plan (plan_for definitions main m h) m (term_named definitions)).
  { unfold plan_for in *. destruct (tabulate _ definitions) eqn:E;
    [now apply make_plan_good, tabulate_describes |].
    apply andb_prop in Hstart as [[Hmain _]%andb_prop _]. now destruct main. }
  assert (Hstates : forall q, q <= reject m ->
    check_state (plan_for definitions main m h) m q = true).
  { intros q Hq. apply (fun H =>
    forallb_seq _ _ q H (le_n_S _ _ Hq)), existsb_exists in Hcovers as (part & Hin & H).
    rewrite andb_true_iff, Nat.leb_le, Nat.ltb_lt in H. rewrite Forall_forall in Hparts.
    apply (proj1 (forallb_forall _ _) (Hparts part Hin)), in_seq, H. }
  split; [apply good | split; [apply good |]]. intros word Hword.
  split; [eapply halts_alike | eapply diverges_alike]; eauto.
Qed.
