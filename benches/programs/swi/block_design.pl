% A balanced incomplete block design with its rows and columns in order.
:- module(block_design, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :- forall(member(Parameters, [design(7, 7, 3, 3, 1), design(6, 10, 5, 3, 2), design(9, 12, 4, 3, 1)]), solve(Parameters)).

solve(design(Points, Blocks, PerPoint, PerBlock, Shared)) :-
    matrix(Points, Blocks, 0..1, Rows),
    transpose(Rows, Columns),
    maplist(total(PerPoint), Rows),
    maplist(total(PerBlock), Columns),
    overlaps(Rows, Shared),
    lex_chain(Rows),
    lex_chain(Columns),
    append(Rows, Cells),
    once(label(Cells)),
    print_matrix(2, Rows), nl.

total(Sum, Line) :- sum(Line, #=, Sum).

overlaps([], _).
overlaps([Row|Rows], Shared) :- maplist(overlap(Shared, Row), Rows), overlaps(Rows, Shared).

overlap(Shared, As, Bs) :- maplist([A, B, C]>>(C #= A * B), As, Bs, Cs), total(Shared, Cs).
