% Every series of length N whose element I, counting from 0, says how often I occurs in it. The argument is N.
:- use_module(support/arguments).
:- initialization(main, main).

main(Arguments) :-
    size_argument(Arguments, 10, N),
    forall(magic(N, Series), writeln(Series)).

magic(N, Series) :-
    length(Series, N),
    Series:0..N,
    Last is N - 1,
    numlist(0, Last, Values),
    maplist(occurrences(Series), Values, Series),
    % These two follow from the rest, and shorten the search.
    sum(Series, #=, N),
    scalar_product(Values, Series, #=, N),
    labelff(Series).

% A comparison inside a constraint counts as 0 or 1.
occurrences([], _, 0).
occurrences([X|Xs], Value, Count) :-
    Count #= (X #= Value) + Rest,
    occurrences(Xs, Value, Rest).
