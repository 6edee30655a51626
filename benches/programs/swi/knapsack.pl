% The most valuable choice of items under two capacities.
:- module(knapsack, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    N = 18,
    numbers(1, N, 10, 60, Weights), numbers(2, N, 5, 40, Volumes), numbers(3, N, 20, 99, Values),
    length(Taken, N),
    Taken ins 0..1,
    scalar_product(Weights, Taken, #=<, 270),
    scalar_product(Volumes, Taken, #=<, 180),
    scalar_product(Values, Taken, #=, Worth),
    once(labeling([max(Worth), down], Taken)),
    format("~w~t~8|~w~t~16|~w~n", [item, weight, value]),
    forall((nth1(I, Taken, 1), nth1(I, Weights, W), nth1(I, Values, V)), format("~d~t~8|~d~t~16|~d~n", [I, W, V])),
    format("worth ~d~n", [Worth]).
