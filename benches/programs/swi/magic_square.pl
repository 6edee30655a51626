% Counts the magic squares of order 4 with 1 and 15 first, and prints one of order 5.
:- module(magic_square, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    count_solutions((square(4, Small), Small = [[1,15|_]|_], maplist(label, Small)), Count),
    format("~d squares~n", [Count]),
    square(5, Rows),
    flatten(Rows, Cells),
    once(labeling([ff, bisect], Cells)),
    print_matrix(3, Rows).

square(N, Rows) :-
    Top #= N * N,
    Sum #= N * (Top + 1) // 2,
    matrix(N, N, 1..Top, Rows),
    append(Rows, Cells),
    all_different(Cells),
    transpose(Rows, Columns),
    numlist(1, N, Up), reverse(Up, Down),
    maplist(nth1, Up, Rows, Falling), maplist(nth1, Down, Rows, Rising),
    append([[Falling, Rising], Rows, Columns], Lines),
    maplist({Sum}/[Line]>>sum(Line, #=, Sum), Lines).
