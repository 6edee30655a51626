% The cheapest way to give each of twelve workers a job.
:- module(assignment, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    numbers(31, 144, 10, 99, Prices),
    chunks(12, Prices, Table),
    same_length(Table, Jobs),
    maplist(element, Jobs, Table, Costs),
    all_distinct(Jobs),
    sum(Costs, #=, Total),
    once(labeling([min(Total)], Jobs)),
    format("~w~t~10|~w~t~6+~t~w~6+~n~`-t~22|~n", [worker, job, cost]),
    forall((nth1(I, Jobs, Job), nth1(I, Costs, Cost)), format("~d~t~10|~d~t~6+~t~d~6+~n", [I, Job, Cost])),
    format("~t~d~22|~n", [Total]).
