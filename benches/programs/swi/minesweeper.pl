% Counts the minefields that agree with some of the clues of a random one.
:- module(minesweeper, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    Size = 9,
    numbers(61, 81, 0, 9, Noise),
    maplist([N, Mine]>>(N < 2 -> Mine = 1 ; Mine = 0), Noise, Mines),
    chunks(Size, Mines, Hidden),
    matrix(Size, Size, 0..1, Field),
    findall(I-J, (between(1, Size, I), between(1, Size, J), (I + 2 * J) mod 5 < 2, matrix_element(Hidden, I, J, 0)), Shown),
    maplist(clue(Hidden, Field), Shown),
    append(Field, Cells),
    sum_list(Mines, Total),
    sum(Cells, #=, Total),
    count_solutions(label(Cells), Count),
    format("~d fields with ~d mines~n", [Count, Total]).

clue(Hidden, Field, I-J) :-
    matrix_element(Field, I, J, 0),
    findall(R-C, (matrix_element(Hidden, R, C, _), abs(R - I) =< 1, abs(C - J) =< 1), Around),
    maplist(cell(Hidden), Around, Known), maplist(cell(Field), Around, Unknown),
    sumlist(Known, Count),
    sum(Unknown, #=, Count).

cell(Rows, I-J, Value) :- matrix_element(Rows, I, J, Value).
