% The shortest round trip through nine towns.
:- module(tour, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    N = 9,
    numbers(11, N, 0, 99, Xs), numbers(12, N, 0, 99, Ys),
    pairs_keys_values(Towns, Xs, Ys),
    maplist({Towns}/[From, Row]>>maplist(distance(From), Towns, Row), Towns, Distances),
    length(Next, N),
    circuit(Next),
    maplist(element, Next, Distances, Legs),
    sum(Legs, #=, Length),
    once(labeling([ff, min(Length)], Next)),
    format("length ~d, successors ~w~n", [Length, Next]).

distance(X-Y, U-V, D) :- D is round(sqrt((X - U) ** 2 + (Y - V) ** 2)).
