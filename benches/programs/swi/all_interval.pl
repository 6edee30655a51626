% Counts the series of nine notes in which every interval occurs once.
:- module(all_interval, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    aggregate_all(count, series(9, _), Count),
    once(series(9, Notes)),
    format("~d series, such as ~p~n", [Count, Notes]).

series(N, Notes) :-
    length(Notes, N),
    Notes ins 1..N,
    all_different(Notes),
    Notes = [First|Later], append(Earlier, [Last], Notes),
    maplist([A, B, D]>>(D #= abs(A - B)), Earlier, Later, Intervals),
    all_different(Intervals),
    First #< Last,
    label(Notes).
