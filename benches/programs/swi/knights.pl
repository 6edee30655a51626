% A closed knight's tour of the chessboard.
:- module(knights, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    numlist(1, 64, Squares),
    maplist(moves, Squares, Next),
    circuit(Next),
    once(labeling([ff], Next)),
    length(Board, 64),
    foldl(visit(Next, Board), Squares, 1, _),
    chunks(8, Board, Rows),
    print_matrix(3, Rows).

moves(Square, Next) :-
    [X, Y] ins 0..7,
    Square #= 8 * Y + X + 1,
    findall(To, ([U, V] ins 0..7, abs(X - U) * abs(Y - V) #= 2, label([U, V]), To is 8 * V + U + 1), [T|Ts]),
    foldl([A, D, D \/ A]>>true, Ts, T, Domain),
    Next in Domain.

visit(Next, Board, Step, Square, To) :- nth1(Square, Board, Step), nth1(Square, Next, To).
