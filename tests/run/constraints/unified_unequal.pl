% test: --dialect swi
% The two variables of a disequality do not unify, whether it was compiled or built at run time.
:- use_module(library(clpfd)).
:- initialization(main, main).

main :- forall(case(Name, Variables, Goal), ( Variables ins 0..5, Goal -> writeln(Name-unify) ; writeln(Name-differ) )).

case(built, [X, Y], ( X #\= Y, X = Y )).
case(compiled, [X, Y], ( apart(X, Y, 0), X = Y )).
case(equated, [X, Y], equated(X, Y)).
case(fused, [X, Y], ( safe(X, Y, 2), X = Y )).
case(through_another, [X, Y, Z], ( apart(X, Y, 0), Y = Z, X = Z )).
case(fused_with_bounds, [X, Y, Z], ( below(X, Y, Z), X = Y )).
case(through_an_older, [X, Z, Y], ( apart(X, Y, 0), Y = Z, X = Z )).
case(offset, [X, Y], ( apart(X, Y, 1), X = Y )).
case(others, [X, Y, Z], ( apart(X, Y, 0), apart(Z, Y, 0), X = Z )).

apart(X, Y, Gap) :- X #\= Y + Gap.
equated(X, Y) :- X #\= Y, X #= Y.
safe(X, Y, Gap) :- X #\= Y + Gap, X #\= Y, X #\= Y - Gap.
below(X, Y, Z) :- X #\= Y, X + Y #=< Z.
