% The shortest schedule for five jobs, each of which visits four machines in its own order.
:- module(job_shop, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    numbers(3, 20, 2, 9, Durations),
    chunks(4, Durations, Lengths),
    Routes = [[1,2,3,4], [2,1,4,3], [3,4,1,2], [2,3,1,4], [4,2,3,1]],
    sum_list(Durations, Horizon),
    matrix(5, 4, 0..Horizon, Jobs),
    Span in 0..Horizon,
    maplist(in_order(Span), Jobs, Lengths),
    append(Jobs, Starts),
    append(Routes, Machines),
    maplist([M, S, D, M-(S-D)]>>true, Machines, Starts, Durations, Operations),
    keysort(Operations, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(one_at_a_time, Groups, Orders),
    append(Orders, Flags),
    append([Flags, [Span], Starts], Variables),
    once(labeling([min(Span)], Variables)),
    format("makespan ~d~n", [Span]),
    print_matrix(4, Jobs).

in_order(Span, [S], [D]) :- S + D #=< Span.
in_order(Span, [S,T|Ss], [D|Ds]) :- S + D #=< T, in_order(Span, [T|Ss], Ds).

one_at_a_time(_-Tasks, Flags) :-
    pairs_keys_values(Tasks, Starts, Durations),
    serialized(Starts, Durations),
    phrase(orders(Tasks), Flags).

orders([]) --> [].
orders([Task|Tasks]) --> foldl(order(Task), Tasks), orders(Tasks).

order(S-D, T-E) --> { Later #<==> T + E #=< S, #\ Later #<==> S + D #=< T }, [Later].
