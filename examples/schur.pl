% Shares the numbers 1..N among three boxes so that no box holds X, Y and X + Y. The argument is N; 13 is the most.
:- use_module(support/arguments).
:- initialization(main, main).

main(Arguments) :-
    size_argument(Arguments, 13, N),
    ( schur(N, Numbers) -> forall(between(1, 3, Box), show_box(Box, Numbers)) ; writeln('No solution.') ).

% Each number is a list of three flags, one for each box.
schur(N, Numbers) :-
    length(Numbers, N),
    maplist(in_one_box, Numbers),
    findall(X-Y, ( between(1, N, X), Most is N - X, between(X, Most, Y) ), Pairs),
    Table =.. [numbers|Numbers],
    maplist(sum_elsewhere(Table), Pairs),
    append(Numbers, Flags),
    label(Flags).

in_one_box([A, B, C]) :- [A, B, C]:0..1, A + B + C #= 1.

sum_elsewhere(Table, X-Y) :-
    Sum is X + Y,
    arg(X, Table, First), arg(Y, Table, Second), arg(Sum, Table, Third),
    maplist(not_all, First, Second, Third).

not_all(A, B, C) :- ~(A /\ B /\ C).

show_box(Box, Numbers) :-
    findall(Number, ( nth1(Number, Numbers, Flags), nth1(Box, Flags, 1) ), Held),
    format("Box ~d: ~w~n", [Box, Held]).
