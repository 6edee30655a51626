% Tiles a square of side 112 with 21 squares of different sizes. Given a file name, it draws the tiling there as SVG.
:- use_module(support/arguments).
:- use_module(support/svg).
:- initialization(main, main).

puzzle(112, [50, 42, 37, 35, 33, 29, 27, 25, 24, 19, 18, 17, 16, 15, 11, 9, 8, 7, 6, 4, 2]).

main([]) :- !, solve(_, Squares), maplist(show, Squares).
main([File]) :- !, solve(Side, Squares), draw(File, Side, Squares).
main(_) :- usage('[PICTURE.svg]').

solve(Side, Squares) :-
    puzzle(Side, Sizes),
    maplist(square(Side), Sizes, Xs, Ys, Squares),
    apart(Squares),
    Last is Side - 1,
    numlist(0, Last, Lines),
    maplist(covered(Sizes, Xs, Side), Lines),
    maplist(covered(Sizes, Ys, Side), Lines),
    once(( place(Xs), place(Ys) )).

square(Side, Size, X, Y, square(X, Y, Size)) :- [X, Y]:0..Side-Size.

apart([]).
apart([Square|Squares]) :- maplist(clear_of(Square), Squares), apart(Squares).

clear_of(square(X, Y, S), square(U, V, T)) :-
    (X + S #=< U) \/ (U + T #=< X) \/ (Y + S #=< V) \/ (V + T #=< Y).

% With no gaps, the squares that a line crosses add up to the whole side.
covered([], [], 0, _).
covered([Size|Sizes], [At|Ats], Length, Line) :-
    Length #= ((At #=< Line) /\ (Line #< At + Size)) * Size + Rest,
    covered(Sizes, Ats, Rest, Line).

% Some square must start at the lowest free coordinate.
place([]).
place([At|Ats]) :- At:Low.._, foldl(lower, Ats, Low, Edge), pick([At|Ats], Edge, Rest), place(Rest).

lower(At, SoFar, Lowest) :- At:Low.._, Lowest is min(Low, SoFar).

pick([At|Ats], At, Ats).
pick([At|Ats], Edge, [At|Rest]) :- At #> Edge, pick(Ats, Edge, Rest).

show(square(X, Y, Size)) :- format("~t~d~2| at ~d, ~d~n", [Size, X, Y]).

draw(File, Side, Squares) :-
    maplist(box, Squares, Boxes),
    Extent is 3 * Side + 2,
    write_svg(File, Extent, Extent, Boxes).

box(square(X, Y, Size), box(Left, Top, Extent, Extent, Size)) :-
    Left is 3 * X + 1, Top is 3 * Y + 1, Extent is 3 * Size.
