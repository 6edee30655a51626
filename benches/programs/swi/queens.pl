% Counts the placements of 10 queens, then places 40 by first-fail.
:- module(queens, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    count_solutions((queens(10, Qs), label(Qs)), Count),
    format("10 queens: ~d solutions~n", [Count]),
    queens(40, Rows),
    once(labeling([ff], Rows)),
    writeln(Rows).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

safe([]).
safe([Q|Qs]) :- foldl(no_attack(Q), Qs, 1, _), safe(Qs).

no_attack(Q, Other, Gap, Next) :- Q #\= Other, abs(Q - Other) #\= Gap, Next #= Gap + 1.
