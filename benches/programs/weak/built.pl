% Counts all-interval series, with constraints that are built as terms and then called.
:- initialization((main, halt)).

main :- findall(x, series(11), Found), length(Found, Count), write(Count), nl.

series(N) :-
    length(Notes, N),
    fd_domain(Notes, 1, N),
    steps(Notes, N, Steps, Goals, More),
    different(Notes, More, Last),
    different(Steps, Last, []),
    post(Goals),
    fd_labeling(Notes).

steps([_], _, [], Goals, Goals).
steps([X, Y|Notes], N, [Step|Steps], [Step #= dist(X, Y)|Goals], Rest) :-
    fd_domain(Step, 1, N),
    steps([Y|Notes], N, Steps, Goals, Rest).

different([], Goals, Goals).
different([X|Xs], Goals, Rest) :- differs(Xs, X, Goals, More), different(Xs, More, Rest).

differs([], _, Goals, Goals).
differs([Y|Ys], X, [X #\= Y|Goals], Rest) :- differs(Ys, X, Goals, Rest).

post([]).
post([Goal|Goals]) :- call(Goal), post(Goals).
