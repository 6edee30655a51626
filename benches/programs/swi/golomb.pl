% The shortest ruler with eight marks and no two distances alike.
:- module(golomb, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    length(Marks, 8),
    Marks ins 0..64,
    Marks = [0|_],
    chain(Marks, #<),
    differences(Marks, Distances),
    all_different(Distances),
    Distances = [First|_], last(Distances, Final), First #< Final,
    last(Marks, Length),
    once(labeling([min(Length)], Marks)),
    print(Marks), nl.

differences([], []).
differences([M|Ms], All) :-
    maplist({M}/[Far, D]>>(D #= Far - M, D #> 0), Ms, Ds),
    differences(Ms, Rest),
    append(Ds, Rest, All).
