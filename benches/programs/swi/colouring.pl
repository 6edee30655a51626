% The fewest colours for a random graph.
:- module(colouring, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    N = 45,
    numbers(5, 700, 1, N, Ends),
    chunks(2, Ends, Pairs),
    exclude([[A, B]]>>(A =:= B), Pairs, Edges),
    between(1, N, Colours),
    length(Nodes, N),
    Nodes ins 1..Colours,
    Nodes = [1|_],
    maplist(differ(Nodes), Edges),
    labeling([ff], Nodes), !,
    format("~d colours: ~w~n", [Colours, Nodes]).

differ(Nodes, [A, B]) :- nth1(A, Nodes, X), nth1(B, Nodes, Y), X #\= Y.
