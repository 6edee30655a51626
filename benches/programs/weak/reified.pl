% Schedules a job shop, with reified constraints that are built as terms and then called.
:- initialization((main, halt)).

main :- ( between(1, 200, _), shortest(_), fail ; shortest(Length) ), write(Length), nl.

shortest(Length) :-
    fd_domain(End, 0, 120),
    jobs(5, End, Tasks, Goals, More),
    share(Tasks, Orders, More, []),
    post(Goals),
    improve(Orders, End, 121, Length).

jobs(0, _, [], Goals, Goals) :- !.
jobs(Job, End, Tasks, Goals, Rest) :-
    steps(5, Job, _, End, Tasks, Others, Goals, More),
    Next is Job - 1,
    jobs(Next, End, Others, More, Rest).

steps(0, _, End, End, Tasks, Tasks, Goals, Goals) :- !.
steps(Step, Job, Start, End, [task(Machine, Start, Length)|Tasks], Others, [Start + Length #=< Later|Goals], Rest) :-
    fd_domain(Start, 0, 120),
    Machine is (Step * (1 + Job mod 4) + Job) mod 5,
    Length is 1 + (7 * Job + 5 * Step * Job + Step) mod 9,
    Next is Step - 1,
    steps(Next, Job, Later, End, Tasks, Others, Goals, Rest).

share([], [], Goals, Goals).
share([Task|Tasks], Orders, Goals, Rest) :- apart(Tasks, Task, Orders, Others, Goals, More), share(Tasks, Others, More, Rest).

apart([], _, Orders, Orders, Goals, Goals).
apart([task(Machine, B, Q)|Tasks], task(Machine, A, P), [First|Orders], Others, Goals, Rest) :-
    !,
    Goals = [First #<=> A + P #=< B, First ## B + Q #=< A|More],
    apart(Tasks, task(Machine, A, P), Orders, Others, More, Rest).
apart([_|Tasks], Task, Orders, Others, Goals, Rest) :- apart(Tasks, Task, Orders, Others, Goals, Rest).

post([]).
post([Goal|Goals]) :- call(Goal), post(Goals).

improve(Orders, End, Bound, Best) :-
    findall(Length, once(( End #< Bound, fd_labeling(Orders), fd_min(End, Length) )), Better),
    ( Better = [Next] -> improve(Orders, End, Next, Best) ; Best = Bound ).
