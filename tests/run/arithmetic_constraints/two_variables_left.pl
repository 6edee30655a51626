% test: --dialect swi
% An equation with two variables left has the bounds of its first and last solutions, however it was posted.
:- use_module(library(clpfd)).
:- initialization(main, main).

main :- forall(equation(Name, X, Y, Goal), show(Name, X, Y, Goal)).

show(Name, X, Y, Goal) :-
    (   [X, Y] ins -1000..1000, call(Goal)
    ->  maplist([V, Low..High]>>( fd_inf(V, Low), fd_sup(V, High) ), [X, Y], Bounds)
    ;   Bounds = none
    ),
    writeln(Name-Bounds).

equation(constants, X, Y, constants(X, Y)).
equation(built, X, Y, 97*X #= 89*Y + 1).
equation(same_signs, X, Y, 97*X + 89*Y #= 1).
equation(products, X, Y, ( products(A, X, B, Y), A = 97, B = 89 )).
equation(common_divisor, X, Y, ( products(A, X, B, Y), A = 96, B = 88 )).
equation(hole, X, Y, ( constants(X, Y), X #\= -901 )).

constants(X, Y) :- 97*X #= 89*Y + 1.
products(A, X, B, Y) :- [A, B] ins 1..100, A*X #= B*Y + 1.
