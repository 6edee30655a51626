% The shortest plan for ten tasks that share a crew.
:- module(project, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    N = 10,
    numbers(21, N, 1, 5, Durations), numbers(22, N, 2, 5, Crews),
    length(Starts, N),
    Starts ins 0..24,
    maplist([S, D, C, E, task(S, D, E, C, _)]>>true, Starts, Durations, Crews, Ends, Tasks),
    cumulative(Tasks, [limit(7)]),
    maplist(precedes(Starts, Ends), [1-2, 2-5, 3-4, 4-8, 1-6, 6-9, 7-10, 5-10]),
    maximum(Ends, Finish),
    once(labeling([min(Finish)], Starts)),
    forall(nth1(I, Tasks, task(From, Days, _, _, _)), format("~t~d~2| ~*c~*c~n", [I, From, 0'., Days, 0'#])),
    format("finished after ~d days~n", [Finish]).

precedes(Starts, Ends, A-B) :- nth1(A, Ends, End), nth1(B, Starts, Start), End #=< Start.
