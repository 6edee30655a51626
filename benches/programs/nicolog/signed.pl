% Counts the 2x2 matrices whose determinant is 1, with a negative first row and a positive second one, up to N in size.
:- initialization(main, main).

main([Arg]) :-
    atom_number(Arg, N),
    findall(x, unimodular(N), Found),
    length(Found, Count),
    write(Count), nl.

unimodular(N) :-
    [A,B]: -N .. -1,
    [C,D]:1..N,
    A * D #= B * C + 1,
    label([A,B,C,D]).
