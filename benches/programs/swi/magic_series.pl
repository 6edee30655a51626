% A series whose element I counts the occurrences of I, by reified equalities.
:- module(magic_series, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    N = 50,
    length(Series, N),
    Series ins 0..N,
    Top is N - 1,
    numlist(0, Top, Values),
    maplist({Series}/[Value, Count]>>count_of(Value, Series, Count), Values, Series),
    sum(Series, #=, N),
    forall(labeling([ff], Series), writeln(Series)).
