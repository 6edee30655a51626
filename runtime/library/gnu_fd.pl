% GNU Prolog's finite domain predicates that are put together from other constraints.

fd_max_integer(268435455).

% Any domain can have holes, so there is no vector to size or to overflow.
fd_vector_max(Max) :- fd_max_integer(Max).
fd_set_vector_max(Max) :- must_be(integer, Max).
fd_use_vector(Variable) :- fd_size(Variable, _).
fd_has_extra_cstr(Variable) :- fd_size(Variable, _), fail.
fd_has_vector(Variable) :- fd_size(Variable, Size), fd_min(Variable, Min), fd_max(Variable, Max), Size =< Max - Min.

fd_relation(Rows, Variables) :- tuples_in([Variables], Rows).

fd_relationc(Columns, Variables) :- transpose(Columns, Rows), tuples_in([Variables], Rows).

fd_reified_in(Variable, Low, High, Truth) :-
    must_be(integer, Low),
    must_be(integer, High),
    '#<=>'(Truth, '#/\\'(Low #=< Variable, Variable #=< High)).

fd_cardinality(Constraints, Count) :- '$truth_sum'(Constraints, Sum), Count #= Sum.

fd_cardinality(Least, Constraints, Most) :- fd_domain(Count, Least, Most), fd_cardinality(Constraints, Count).

fd_at_least_one(Constraints) :- '$truth_sum'(Constraints, Sum), Sum #>= 1.

fd_at_most_one(Constraints) :- '$truth_sum'(Constraints, Sum), Sum #=< 1.

fd_only_one(Constraints) :- '$truth_sum'(Constraints, Sum), Sum #= 1.

'$truth_sum'(Constraints, Sum) :-
    must_be(list, Constraints),
    '$truths'(Constraints, Truths),
    fd_domain_bool(Truths),
    '$sum_term'(Truths, Sum).

'$truths'([], []).
'$truths'([Constraint|Constraints], [Truth|Truths]) :-
    ( compound(Constraint) -> '#<=>'(Truth, Constraint) ; Truth = Constraint ),
    '$truths'(Constraints, Truths).
