% test: status=0
main :- X:1..5, Y:6..9, above(X, Y).
main :- X is 1 + 2 /\ 6, write(X).

above(X, Y) :- X #> Y.
