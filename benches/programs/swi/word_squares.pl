% Counts the squares whose rows and columns are all in a list of random words.
:- module(word_squares, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    numbers(41, 320, 0'a, 0'f, Letters),
    chunks(4, Letters, Repeated),
    sort(Repeated, Words),
    findall(Rows, square(Words, Rows), Squares),
    length(Squares, Count),
    format("~d squares~n", [Count]),
    last(Squares, Last),
    forall(member(Row, Last), format("~s~n", [Row])).

square(Words, Rows) :-
    matrix(4, 4, 0'a..0'z, Rows),
    transpose(Rows, Columns),
    tuples_in(Rows, Words),
    tuples_in(Columns, Words),
    append(Rows, Cells),
    label(Cells).
