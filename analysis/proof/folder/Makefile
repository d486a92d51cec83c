# `make` checks every file afresh, and succeeds only if the theorem rests on no axiom.
COQC = coqc
FILES = Spec Reduction Symbolic Library Evaluator Combinators Checker Soundness Machine Term Hints

check:
	for file in $(FILES); do $(COQC) -q -Q . Tmc $$file.v || exit 1; done
	$(COQC) -q -Q . Tmc Proof.v > Proof.log
	grep 'Closed under the global context' Proof.log

clean:
	rm -f *.vo *.vok *.vos *.glob .*.aux .lia.cache Proof.log

.PHONY: check clean
