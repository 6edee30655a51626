% Sets as lists in strictly ascending standard order.

is_ordset(Set) :- is_list(Set), ( Set = [Head|Tail] -> '$ascends'(Tail, Head) ; true ).

'$ascends'([], _).
'$ascends'([Head|Tail], Previous) :- Previous @< Head, '$ascends'(Tail, Head).

ord_empty([]).

list_to_ord_set(List, Set) :- sort(List, Set).

ord_seteq(Left, Right) :- Left == Right.

ord_memberchk(Element, [Head|Tail]) :-
    compare(Order, Element, Head),
    ( Order == (>) -> ord_memberchk(Element, Tail) ; Order == (=) ).

ord_add_element(Set, Element, Larger) :- ord_union(Set, [Element], Larger).
ord_insert(Set, Element, Larger) :- ord_union(Set, [Element], Larger).
ord_del_element(Set, Element, Smaller) :- ord_subtract(Set, [Element], Smaller).
ord_selectchk(Element, Set, Smaller) :- ord_memberchk(Element, Set), ord_subtract(Set, [Element], Smaller).

ord_union(Sets, Union) :- append(Sets, Elements), sort(Elements, Union).

ord_union([], Right, Right).
ord_union([A|As], Right, Union) :- '$ord_union'(Right, A, As, Union).

'$ord_union'([], A, As, [A|As]).
'$ord_union'([B|Bs], A, As, Union) :-
    compare(Order, A, B),
    (   Order == (<) -> Union = [A|Rest], '$ord_union'(As, B, Bs, Rest)
    ;   Order == (>) -> Union = [B|Rest], '$ord_union'(Bs, A, As, Rest)
    ;   Union = [A|Rest], ord_union(As, Bs, Rest)
    ).

ord_union(Left, Right, Union, New) :- ord_union(Left, Right, Union), ord_subtract(Right, Left, New).

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection([], _, []).
ord_intersection([A|As], Right, Common) :- '$ord_intersection'(Right, A, As, Common).

'$ord_intersection'([], _, _, []).
'$ord_intersection'([B|Bs], A, As, Common) :-
    compare(Order, A, B),
    (   Order == (<) -> '$ord_intersection'(As, B, Bs, Common)
    ;   Order == (>) -> '$ord_intersection'(Bs, A, As, Common)
    ;   Common = [A|Rest], ord_intersection(As, Bs, Rest)
    ).

ord_intersection(Left, Right, Common, Others) :- ord_intersection(Left, Right, Common), ord_subtract(Right, Left, Others).

ord_intersect(Left, Right) :- \+ ord_intersection(Left, Right, []).
ord_intersect(Left, Right, Common) :- ord_intersection(Left, Right, Common).
ord_disjoint(Left, Right) :- ord_intersection(Left, Right, []).

ord_subtract([], _, []).
ord_subtract([A|As], Right, Left) :- '$ord_subtract'(Right, A, As, Left).

'$ord_subtract'([], A, As, [A|As]).
'$ord_subtract'([B|Bs], A, As, Left) :-
    compare(Order, A, B),
    (   Order == (<) -> Left = [A|Rest], ord_subtract(As, [B|Bs], Rest)
    ;   Order == (>) -> '$ord_subtract'(Bs, A, As, Left)
    ;   ord_subtract(As, Bs, Left)
    ).

ord_subset(Part, Whole) :- ord_subtract(Part, Whole, []).

ord_symdiff(Left, Right, Difference) :-
    ord_subtract(Left, Right, OnlyLeft),
    ord_subtract(Right, Left, OnlyRight),
    ord_union(OnlyLeft, OnlyRight, Difference).
