% Orders cars on a line so that no station gets more of its option than it can fit.
:- module(car_sequence, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    Demand = [1-1, 2-1, 3-2, 4-2, 5-2, 6-2],
    length(Line, 10),
    global_cardinality(Line, Demand),
    maplist(station(Line), [1/2-[1,0,0,0,1,1], 2/3-[0,0,1,1,0,1], 1/3-[1,0,0,0,1,0], 2/5-[1,1,0,1,0,0], 1/5-[0,0,1,0,0,0]]),
    findall(Line, label(Line), Lines),
    length(Lines, Count),
    format("~d orders~n", [Count]),
    forall(limit(3, member(Order, Lines)), writeln(Order)).

station(Line, Most/Span-Needs) :-
    maplist({Needs}/[Car, Need]>>element(Car, Needs, Need), Line, Load),
    windows(Load, Span, Most).

windows(Load, Span, Most) :-
    length(Window, Span),
    (   append(Window, _, Load)
    ->  sum(Window, #=<, Most), Load = [_|Rest], windows(Rest, Span, Most)
    ;   true
    ).
