:- module(helpers, [
    matrix/4, matrix_element/4, count_of/3, maximum/2, count_solutions/2, print_matrix/2, numbers/5, chunks/3
]).
:- use_module(library(clpfd)).

:- meta_predicate count_solutions(0, -).

%!  matrix(+Height, +Width, +Domain, -Rows)
matrix(Height, Width, Domain, Rows) :-
    length(Rows, Height),
    maplist(row(Width, Domain), Rows).

row(Width, Domain, Row) :- length(Row, Width), Row ins Domain.

matrix_element(Rows, I, J, Value) :- nth1(I, Rows, Row), nth1(J, Row, Value).

count_of(Value, Xs, Count) :-
    maplist({Value}/[X, B]>>(X #= Value #<==> B), Xs, Bs),
    sum(Bs, #=, Count).

maximum([X|Xs], Max) :- foldl([Y, M0, M]>>(M #= max(M0, Y)), Xs, X, Max).

count_solutions(Goal, Count) :- findall(x, Goal, Found), length(Found, Count).

print_matrix(Width, Rows) :-
    forall(member(Row, Rows), (forall(member(X, Row), format("~|~t~w~*+", [X, Width])), nl)).

%!  numbers(+Seed, +Count, +Low, +High, -Numbers)
%   Instance data that is the same everywhere.
numbers(Seed, Count, Low, High, Numbers) :-
    length(Numbers, Count),
    foldl(next_number(Low, High), Numbers, Seed, _).

next_number(Low, High, Number, State0, State) :-
    State is (State0 * 1103515245 + 12345) mod 2147483648,
    Number is Low + (State >> 12) mod (High - Low + 1).

chunks(_, [], []) :- !.
chunks(Size, List, [Chunk|Chunks]) :- length(Chunk, Size), append(Chunk, Rest, List), chunks(Size, Rest, Chunks).
