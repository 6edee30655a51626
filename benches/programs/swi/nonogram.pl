% Works out the clues of a random picture, then solves the nonogram.
:- module(nonogram, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    Size = 20,
    Cells is Size * Size,
    numbers(8, Cells, 0, 99, Noise),
    maplist([N, Ink]>>(N < 58 -> Ink = 1 ; Ink = 0), Noise, Inks),
    chunks(Size, Inks, Picture),
    matrix(Size, Size, 0..1, Rows),
    maplist(same_runs, Picture, Rows),
    transpose(Picture, Upright), transpose(Rows, Columns),
    maplist(same_runs, Upright, Columns),
    append(Rows, Variables),
    once(label(Variables)),
    forall(member(Row, Rows), (forall(member(X, Row), (X =:= 1 -> write(#) ; write('.'))), nl)).

same_runs(Known, Line) :-
    phrase(runs(Runs), Known), !,
    phrase(arcs(Runs, 0, Last), Arcs),
    append(Line, [0], Padded),
    automaton(Padded, [source(0), sink(Last)], Arcs).

runs([]) --> [].
runs(Runs) --> [0], runs(Runs).
runs([Run|Runs]) --> [1], ones(1, Run), runs(Runs).

ones(N0, N) --> [1], !, { N1 is N0 + 1 }, ones(N1, N).
ones(N, N) --> [].

arcs([], Q, Q) --> [arc(Q, 0, Q)].
arcs([Run|Runs], Q, Last) --> [arc(Q, 0, Q)], inked(Run, Q, Next), arcs(Runs, Next, Last).

inked(0, Q, Next) --> !, { Next is Q + 1 }, [arc(Q, 0, Next)].
inked(N, Q, Next) --> { R is Q + 1, M is N - 1 }, [arc(Q, 1, R)], inked(M, R, Next).
