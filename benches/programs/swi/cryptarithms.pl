% Sums of words, turned into constraints at run time.
:- module(cryptarithms, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    forall(member(Words-Total, [[send, more]-money, [donald, gerald]-robert, [cross, roads]-danger,
                                [forty, ten, ten]-sixty]),
           solve(Words, Total)).

solve(Words, Total) :-
    maplist(atom_chars, [Total|Words], Spelled),
    append(Spelled, Repeated),
    sort(Repeated, Letters),
    pairs_keys_values(Pairs, Letters, Digits),
    list_to_assoc(Pairs, Values),
    Digits ins 0..9,
    all_different(Digits),
    maplist(number_of(Values), Spelled, [Result|Terms]),
    sum(Terms, #=, Result),
    forall(labeling([ff], Digits), (atomic_list_concat(Terms, ' + ', Left), format("~a = ~d~n", [Left, Result]))).

number_of(Values, Letters, Number) :-
    maplist({Values}/[Letter, Digit]>>get_assoc(Letter, Values, Digit), Letters, [First|Digits]),
    First #\= 0,
    foldl([D, E, E * 10 + D]>>true, Digits, First, Expression),
    Number #= Expression.
