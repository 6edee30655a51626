% test: status=0
main :- sovle(Answer), Bits is 1 + 2 /\ 3, write(Bits).

solve(42).

repeat.
