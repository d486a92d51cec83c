#!/usr/bin/env bash
# Usage: tools/large-input.sh KIND N
# Prints an input of that kind, whose size or depth is N, for the tests of limits and for tools/bench/.
set -eu
n=$2

# Prints the format N times, with i and i + 1 for its numbers.
repeat() { awk -v n="$n" -v f="$1" 'BEGIN { for (i = 0; i < n; i++) printf f, i, i + 1 }'; }
jflap='<structure><type>turing</type>'

case $1 in
yaml-nesting) printf 'states: ' && repeat '[' ;;
yaml-aliases)
  printf 'states: {}\nx-0: &a0 [a, a]\n'
  for i in $(seq "$n"); do echo "x-$i: &a$i [*a$((i - 1)), *a$((i - 1))]"; done
  ;;
yaml-list) printf 'states: {}\nx-list: [' && repeat 'a,' && echo ']' ;;
states) printf 'start: s0\nstates:\n' && repeat '  s%d: [{next: s%d}]\n' && echo "  s$n:" ;;
busy-states) # it visits them all, and never halts
  printf 'start: s0\nstates:\n'
  awk -v n="$n" 'BEGIN { for (i = 0; i < n; i++)
    printf "  s%d: [{work: _, write: 1, work-head: right, next: s%d}, {work-head: left, next: s%d}]\n", i, (i + 1) % n, i * 7 % n }'
  ;;
letters)
  printf 'start: a\nstates: {a: [{input: $, next: accept}, {input-head: right}]}\ninput-alphabet: ['
  awk -v n="$n" 'BEGIN { for (i = 0; i < n; i++) printf "\"\\u%x\", ", 19968 + i }' && echo ']'
  ;;
rules) printf 'start: a\nstates:\n  a:\n' && repeat '  - {}\n' ;;
tapes) printf 'start: a\nstates: {a: }\ntapes: [' && repeat 't%d,' && echo ']' ;;
symbols) printf 'start: a\nstates: {a: }\nwork-alphabet: [' && repeat 's%d,' && echo ']' ;;
routines) # each calls the next twice
  printf 'start: a\nstates: {a: {call: r0}}\nroutines:\n'
  for i in $(seq "$n"); do echo "  r$((i - 1)): {states: {a: {call: r$i}, b: {call: r$i}}}"; done
  echo "  r$n: {states: {a: }}"
  ;;
xml-nesting) printf '<structure>' && repeat '<a>' ;;
xml-elements) printf '<structure>' && repeat '<a/>' ;;
xml-entities) printf '<!DOCTYPE a [' && repeat '<!ENTITY e%d "&e%d;">' && echo ']><a>&e0;</a>' ;;
jflap)
  printf '%s<state id="0"><initial/></state><state id="%d"><final/></state>\n' "$jflap" "$n"
  seq "$((n - 1))" | sed 's,.*,<state id="&"/>,'
  repeat '<transition><from>%d</from><to>%d</to><read/><write/><move>R</move></transition>\n'
  echo '</structure>'
  ;;
morphett) repeat '%d _ 1 r %d\n' ;;
tm-simulator) printf 'init: 0\naccept: %d\n' "$n" && repeat '%d,_\n%d,1,>\n' ;;
jflap-blocks) # each holds the next twice
  printf '%s' "$jflap"
  for i in $(seq "$n"); do
    printf '<block id="0"><tag>M%d</tag><initial/></block><block id="1"><tag>M%d</tag></block>' "$i" "$i"
    if [ "$i" -gt 1 ]; then printf '</M%d>' $((i - 1)); fi
    printf '<M%d>' "$i"
  done
  echo "<block id=\"0\"><initial/></block></M$n></structure>"
  ;;
ft-turing)
  printf '{"alphabet": ["."], "blank": ".", "initial": "0", "finals": ["%d"], "states": [' "$n"
  repeat '"%d", ' && printf '"%d"], "transitions": {\n' "$n"
  repeat '"%d": [{"read": ".", "to_state": "%d", "write": ".", "action": "LEFT"}],\n' && echo "\"$n\": []}}"
  ;;
tursi) echo "#! start 0 #! end $n" && repeat '%d * 1 R %d\n' ;;
nql) echo '!ENTRY = 1 R 0 1 R 0' && repeat '%d = 1 R %d 1 L HALT\n' && echo "$n = 1 R HALT 1 R HALT" ;;
parsimony) printf 'States: %d\nSTART ' $((n + 1)) && repeat '%d:\n a -> %d; R; b\n' && echo "$n:" ;;
turingmachine-io)
  printf 'blank: _\nstart state: s0\ntable:\n' && repeat '  s%d: {_: {R: s%d}}\n' && echo "  s$n:"
  ;;
lambda) repeat '\\x%d. (x0 ' && printf x0 && repeat ')' ;;
ait) printf 'let x0 = \\x x' && repeat '; y = x%d; x%d = \\x y x' && echo " in x$n" ;;
de-bruijn) repeat '\\(1 ' && printf 1 && repeat ')' ;;
compact) repeat '\\x.(x' && repeat ')' ;;
blc) printf 00 && repeat 0110 && echo 10 ;;
family) printf 'start: a\nstates: {a: }\nfamilies: {f: "' && repeat '{w%d: 0^n} 1 ' && echo '"}' ;;
results)
  head -n 1 "$(dirname "$0")/../tests/formats/results-1.jsonl" |
    awk -v n="$n" '{ for (i = 1; i <= n; i++) { sub(/"size": [0-9]+/, "\"size\": " i); print } }'
  ;;
k-brackets) printf 'write ' && repeat '(1 + ' && printf 0 && repeat ')' ;;
k-lets) printf 'let x0 := 0 in ' && awk -v n="$n" 'BEGIN { for (i = 0; i < n; i++) printf "let x%d := x%d + 1 in\n", i + 1, i }' && echo "write x$n" ;;
k-branches) repeat 'if false then 0 else ' && echo "write $n" ;;
k-loop) echo "let i := 0 in let sum := 0 in for i := 1 to $n do (let one := 1 in sum := sum + one); write sum" ;;
k-recursion) echo "let proc depth(n) = if n = 0 then 0 else 1 + depth(n - 1) in write depth($n)" ;;
sm5-branches) repeat 'push true :: jtr(' && printf 'push %d :: put :: empty' "$n" && repeat ', empty) :: empty' ;;
ld-successors) printf 'type N = 1 + N def main : N = ' && repeat 'Inr (' && printf 0 && repeat ')' ;;
ld-lets) printf 'type N = 1 + N def main : N = let x = (0 : N) in ' && repeat 'let x = (Inr x : N) in\n' && echo x ;;
ld-maps) printf 'type N = 1 + N def main : N = ' && repeat "from' (map alloc with d -> d <| Inr <- " && printf 0 && repeat ')' ;;
ld-types) printf 'type N = 1 + N ' && repeat 'type T%d = T%d * 1\n' && echo "type T$n = T0 def same : T0 -> T1 = \\x -> x def main : N = $n" ;;
doubling) # a term of size 2^N
  echo 'd0 = \x. x;'
  for i in $(seq "$n"); do echo "d$i = \\x. d$((i - 1)) d$((i - 1));"; done
  echo "d$n"
  ;;
*) exit 2 ;;
esac
