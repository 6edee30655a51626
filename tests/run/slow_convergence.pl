% test: slow
% Cycles that shave a value at a time fail over a million values, and raise an error over more.

main :-
    forall(cycle(Name, _, _), try(Name, 0..1000000)),
    try(pair, 0..inf),
    try(built, -inf..inf),
    try(doubling, 1..inf).

try(Name, Domain) :-
    cycle(Name, Variables, Goal),
    catch(( Variables:Domain, Goal -> Outcome = waits ; Outcome = fails ), error(Outcome, _), true),
    print(Name-Domain-Outcome), nl.

cycle(pair, [X, Y], pair(X, Y)).
cycle(ring, [X, Y, Z], ring(X, Y, Z)).
cycle(sums, [X, Y, Z], sums(X, Y, Z)).
cycle(parity, [X, Y], parity(X, Y)).
cycle(doubling, [X, Y], doubling(X, Y)).
cycle(built, [X, Y], ( X #< Y, Y #< X )).

pair(X, Y) :- X #< Y, Y #< X.
ring(X, Y, Z) :- X #< Y, Y #=< Z, Z #= X.
sums(X, Y, Z) :- X + Y #< Z, Z #=< X + 0*Y.
parity(X, Y) :- 2*X #= 2*Y + 1.
doubling(X, Y) :- 2*X #< Y, 2*Y #< X.
