:- entry(queens(+integer, -list(integer))).

queens(N, Rows) :- length(Rows, N), Rows : 1..N, safe(Rows), label(Rows).

safe([]).
safe([Row|Rows]) :- apart(Rows, Row, 1), safe(Rows).

apart([], _, _).
apart([Other|Rows], Row, Gap) :-
    Row #/= Other, Row #/= Other + Gap, Row #/= Other - Gap,
    Next is Gap + 1,
    apart(Rows, Row, Next).
