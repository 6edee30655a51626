% Counts Langford's arrangements of two each of 1..8.
:- module(langford, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    findall(Row, langford(8, Row), Rows),
    length(Rows, Count),
    min_member(Least, Rows),
    format("~d arrangements, the least ~w~n", [Count, Least]).

langford(N, Row) :-
    numlist(1, N, Numbers),
    maplist([K, P, Q]>>(Q #= P + K + 1), Numbers, Firsts, Seconds),
    append(Firsts, Seconds, Places),
    Size is 2 * N,
    Places ins 1..Size,
    all_different(Places),
    labeling([ff, enum], Places),
    append(Numbers, Numbers, Twice),
    pairs_keys_values(Pairs, Places, Twice),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Row).
