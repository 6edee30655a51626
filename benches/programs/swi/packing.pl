% Counts the ways to pack six rectangles into a box of 6 by 5.
:- module(packing, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    findall(Rectangles, packing(Rectangles), [First|Others]),
    length([First|Others], Count),
    format("~d packings, first:~n", [Count]),
    forall(member(r(X, W, Y, H), First), format("~dx~d at (~d, ~d)~n", [W, H, X, Y])).

packing(Rectangles) :-
    maplist(rectangle, [3-3, 4-2, 2-2, 1-3, 2-1, 1-2], Rectangles),
    disjoint2(Rectangles),
    term_variables(Rectangles, Corners),
    label(Corners).

rectangle(W-H, r(X, W, Y, H)) :- X #>= 0, Y #>= 0, X + W #=< 6, Y + H #=< 5.
