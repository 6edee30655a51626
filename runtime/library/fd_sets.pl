% FD sets. A set is a domain in the form that fd_dom/2 gives, so equal sets are identical; the empty one is 1..0.

in_set(Variable, Set) :- in(Variable, Set).

fd_set(Variable, Set) :- fd_dom(Variable, Set).

is_fdset(Set) :- catch(range_to_fdset(Set, Normal), error(_, _), fail), Normal == Set.

empty_fdset(1..0).

fdset_to_range(Set, Domain) :- range_to_fdset(Set, Normal), ( Normal = Only..Only -> Domain = Only ; Domain = Normal ).

% The intervals as Min-Max, ascending.
'$fdset_intervals'(Set, Intervals) :-
    range_to_fdset(Set, Normal),
    ( Normal == 1..0 -> Intervals = [] ; '$fdset_intervals'(Normal, [], Intervals) ).

'$fdset_intervals'(Set, Later, Intervals) :-
    (   Set = '\\/'(Front, Last)
    ->  '$fdset_intervals'(Last, Later, Rest),
        '$fdset_intervals'(Front, Rest, Intervals)
    ;   Set = Min..Max
    ->  Intervals = [Min-Max|Later]
    ;   Intervals = [Set-Set|Later]
    ).

fdset_parts(Set, Min, Max, Rest) :-
    (   ground(Set)
    ->  '$fdset_intervals'(Set, [Min-Max|_]),
        fdset_subtract(Set, Min..Max, Rest)
    ;   \+ empty_interval(Min, Max),
        fdset_union(Min..Max, Rest, Whole),
        fdset_parts(Whole, Min, Max, Rest),
        Set = Whole
    ).

empty_interval(Min, Max) :- ( ( Min == sup ; Max == inf ) -> true ; range_to_fdset(Min..Max, 1..0) ).

fdset_interval(Set, Min, Max) :- fdset_parts(Set, Min, Max, 1..0).

fdset_singleton(Set, Element) :- fdset_interval(Set, Element, Element).

fdset_min(Set, Min) :- '$fdset_intervals'(Set, [Min-_|_]).

fdset_max(Set, Max) :- '$fdset_intervals'(Set, Intervals), last(Intervals, _-Max).

fdset_size(Set, Size) :- ( in(Member, Set) -> fd_size(Member, Size) ; Size = 0 ).

list_to_fdset(Elements, Set) :- must_be(list(integer), Elements), fdset_union(Elements, Set).

fdset_to_list(Set, Elements) :- findall(Element, fdset_member(Element, Set), Elements).

fdset_member(Element, Set) :- in(Member, Set), ( generic_var(Element) -> indomain(Member) ; true ), Element = Member.

fdset_add_element(Set, Element, Larger) :- must_be(integer, Element), fdset_union(Set, Element, Larger).

fdset_del_element(Set, Element, Smaller) :- must_be(integer, Element), fdset_subtract(Set, Element, Smaller).

fdset_union(Left, Right, Union) :- range_to_fdset('\\/'(Left, Right), Union).

fdset_union(Sets, Union) :- must_be(list, Sets), '$fdset_join'(Sets, 1..0, Joined), range_to_fdset(Joined, Union).

'$fdset_join'([], Joined, Joined).
'$fdset_join'([Set|Sets], SoFar, Joined) :- '$fdset_join'(Sets, '\\/'(SoFar, Set), Joined).

fdset_subtract(Left, Right, Difference) :-
    fdset_complement(Left, Outside),
    fdset_complement('\\/'(Outside, Right), Difference).

fdset_intersection(Left, Right, Common) :- fdset_complement(Right, Outside), fdset_subtract(Left, Outside, Common).

fdset_disjoint(Left, Right) :- fdset_intersection(Left, Right, 1..0).

fdset_intersect(Left, Right) :- \+ fdset_disjoint(Left, Right).

fdset_subset(Part, Whole) :- fdset_subtract(Part, Whole, 1..0).

fdset_eq(Left, Right) :- range_to_fdset(Left, Normal), range_to_fdset(Right, Normal).
