% Places N queens on an N by N board so that none attacks another. The argument is N.
:- use_module(support/arguments).
:- initialization(main, main).

main(Arguments) :-
    size_argument(Arguments, 8, N),
    ( queens(N, Columns) -> maplist(show_row(N), Columns) ; writeln('No solution.') ).

queens(N, Columns) :-
    length(Columns, N),
    Columns:1..N,
    safe(Columns),
    labelff(Columns).

safe([]).
safe([Queen|Queens]) :- apart(Queens, Queen, 1), safe(Queens).

apart([], _, _).
apart([Other|Queens], Queen, Gap) :-
    Queen #/= Other,
    Queen #/= Other + Gap,
    Queen #/= Other - Gap,
    Next is Gap + 1,
    apart(Queens, Queen, Next).

show_row(N, Queen) :-
    forall(between(1, N, Column), ( Column =:= Queen -> write(' Q') ; write(' .') )),
    nl.
