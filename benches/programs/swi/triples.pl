% Right triangles with whole sides, and a factorial, with constraints for arithmetic.
:- module(triples, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    findall(A-B-C, triangle(250, A, B, C), Triangles),
    length(Triangles, Count),
    last(Triangles, Last),
    format("~d triangles, the last ~w~n", [Count, Last]),
    factorial(30, Factorial),
    format("30! = ~D~n", [Factorial]),
    once(factorial(N, 3628800)),
    format("~d! = 3628800~n", [N]).

triangle(Limit, A, B, C) :- [A, B, C] ins 1..Limit, A #< B, A^2 + B^2 #= C^2, label([A, B, C]).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).
