% Each constraint is posted once and labeled with next to no backtracking, so that only its own cost shows.
:- use_module(library(clpfd)).
:- include(driver).
:- discontiguous size/2, run/2.

variables(Count, Domain, Variables) :- length(Variables, Count), Variables ins Domain.

size(all_different, 1000).
run(all_different, N) :- variables(N, 1..N, Xs), all_different(Xs), label(Xs).

size(all_distinct, 100).
run(all_distinct, N) :- length(Xs, N), foldl(all_but_own(N), Xs, 1, _), all_distinct(Xs), label(Xs).
all_but_own(N, X, I, J) :- X in 1..N, X #\= I, J is I + 1.

size(circuit, 100).
run(circuit, N) :- length(Xs, N), circuit(Xs), label(Xs).

size(global_cardinality, 500).
run(global_cardinality, N) :-
    length(Xs, N), Third is N // 3, global_cardinality(Xs, [0-Third, 1-Third, 2-_]), label(Xs).

size(fd_exactly, 10000).
run(fd_exactly, N) :- variables(N, 0..2, Xs), Half is N // 2, fd_exactly(Half, Xs, 1), label(Xs).

size(element, 10000).
run(element, N) :- scattered(N, 1000000, Items), element(I, Items, V), aggregate_all(sum(V), label([I]), _).

size(element_by_value, 10000).
run(element_by_value, N) :- scattered(N, 1000000, Items), element(I, Items, V), aggregate_all(sum(I), label([V,I]), _).

size(element_of_variables, 10000).
run(element_of_variables, N) :- variables(N, 0..9, Xs), element(_, Xs, V), V #> 7, label(Xs).

size(tuples_in_rows, 6000).
run(tuples_in_rows, N) :-
    findall([I,Code], ( between(1, N, I), Code is I * 7919 mod 1000003 ), Rows),
    tuples_in([[Id,C]], Rows), aggregate_all(sum(C), label([Id,C]), _), aggregate_all(sum(Id), label([C,Id]), _).

size(tuples_in_tuples, 10000).
run(tuples_in_tuples, N) :-
    length(Xs, N), neighbours(Xs, Pairs), tuples_in(Pairs, [[0,1],[0,2],[1,0],[1,2],[2,0],[2,1]]), label(Xs).
neighbours([X|Xs], Pairs) :- foldl(paired, Xs, Pairs, X, _).
paired(Y, [X,Y], X, Y).

size(automaton, 10000).
run(automaton, N) :-
    length(Xs, N), automaton(Xs, [source(w),sink(w),sink(r)], [arc(w,0,r),arc(w,1,w),arc(r,1,w)]), label(Xs).

size(lex_chain, 10000).
run(lex_chain, N) :- variables(N, 0..1, Xs), variables(N, 0..1, Ys), lex_chain([Xs,Ys]), label(Xs), label(Ys).

size(chain, 10000).
run(chain, N) :- variables(N, 0..N, Xs), chain(Xs, #<), label(Xs).

size(chain_before_domains, 10000).
run(chain_before_domains, N) :- length(Xs, N), chain(Xs, #>), Xs ins 1..N.

size(sum, 10000).
run(sum, N) :- variables(N, 0..9, Xs), sum(Xs, #=, N), label(Xs).

size(scalar_product, 10000).
run(scalar_product, N) :- variables(N, 0..1, Xs), scattered(N, 100, Ws), scalar_product(Ws, Xs, #>=, N), label(Xs).

size(sum_unequal, 10000).
run(sum_unequal, N) :- variables(N, 0..9, Xs), sum(Xs, #\=, 0), label(Xs).

size(running_sum, 10000).
run(running_sum, N) :- variables(N, 0..9, Xs), add_up(Xs, 0, Total), Total #= N, label(Xs).
add_up([], Sum, Sum).
add_up([X|Xs], Sum0, Sum) :- Sum1 #= Sum0 + X, add_up(Xs, Sum1, Sum).

size(running_sum_by_foldl, 10000).
run(running_sum_by_foldl, N) :- variables(N, 0..9, Xs), foldl([X,A,B]>>(B #= A + X), Xs, 0, Total), Total #= N, label(Xs).

size(partial_sums, 500).
run(partial_sums, N) :- variables(N, 0..9, Xs), partial_sums(Xs, 0, Sums), last(Sums, N), label(Xs).
partial_sums([], _, []).
partial_sums([X|Xs], Sum0, [Sum|Sums]) :- Sum #= Sum0 + X, partial_sums(Xs, Sum, Sums).

size(serialized, 100).
run(serialized, N) :-
    Horizon is 3 * N, variables(N, 0..Horizon, Starts), length(Durations, N), maplist(=(2), Durations),
    serialized(Starts, Durations), label(Starts).

size(cumulative, 100).
run(cumulative, N) :- variables(N, 0..N, Starts), maplist(task(2), Starts, Tasks), cumulative(Tasks, [limit(3)]), label(Starts).
task(Duration, Start, task(Start, Duration, _, 1, _)).

size(cumulative_length, 800000).
run(cumulative_length, N) :-
    Horizon is 2 * N, variables(3, 0..Horizon, Starts), maplist(task, [N,3,N], Starts, Tasks), cumulative(Tasks),
    label(Starts).

size(disjoint2, 30).
run(disjoint2, N) :-
    variables(N, 0..N, Xs), variables(N, 0..4, Ys), maplist([X,Y,r(X,2,Y,2)]>>true, Xs, Ys, Squares), disjoint2(Squares),
    maplist([X,Y]>>label([X,Y]), Xs, Ys).

size(holes, 5000).
run(holes, N) :- X in 0..1000000000, scattered(N, 1000000000, Values), maplist(#\=(X), Values), fd_size(X, _).

size(linear_cycle, 10000).
run(linear_cycle, N) :- variables(N, 0..sup, Xs), chain(Xs, #<), Xs = [First|_], last(Xs, Last), \+ Last #=< First.
