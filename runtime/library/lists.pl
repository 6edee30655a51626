% Lists. memberchk/2, length/2 and sorting are written in Rust.

:- meta_predicate(max_member(2, -, +)).
:- meta_predicate(min_member(2, -, +)).
:- meta_predicate(predsort(3, +, -)).

% Looking one cell ahead leaves no choicepoint at the last element.
member(Element, [Head|Tail]) :- '$member'(Tail, Element, Head).

'$member'(_, Element, Element).
'$member'([Head|Tail], Element, _) :- '$member'(Tail, Element, Head).

append([], List, List).
append([Head|Tail], List, [Head|Rest]) :- append(Tail, List, Rest).

append(Lists, List) :- '$must_be_list'(Lists), '$append_all'(Lists, List).

'$append_all'([], []).
'$append_all'([First|Others], List) :- append(First, Rest, List), '$append_all'(Others, Rest).

prefix(Part, Whole) :- append(Part, _, Whole).

suffix(List, List).
suffix(Part, [_|Tail]) :- suffix(Part, Tail).

sublist(List, List).
sublist(Part, [Head|Tail]) :- '$proper_sublist'(Tail, Head, Part).

'$proper_sublist'(Tail, _, Tail).
'$proper_sublist'([Next|Tail], _, Part) :- '$proper_sublist'(Tail, Next, Part).
'$proper_sublist'([Next|Tail], Head, [Head|Part]) :- '$proper_sublist'(Tail, Next, Part).

subseq([], [], []).
subseq([Head|Tail], Part, [Head|Rest]) :- subseq(Tail, Part, Rest).
subseq([Head|Tail], [Head|Part], Rest) :- subseq(Tail, Part, Rest).

select(Element, [Head|Tail], Rest) :- '$select'(Tail, Head, Element, Rest).

'$select'(Tail, Element, Element, Tail).
'$select'([Next|Tail], Head, Element, [Head|Rest]) :- '$select'(Tail, Next, Element, Rest).

selectchk(Element, List, Rest) :- select(Element, List, Others), !, Rest = Others.

select(Old, [Old|Tail], New, [New|Tail]).
select(Old, [Head|Tail], New, [Head|Rest]) :- select(Old, Tail, New, Rest).

selectchk(Old, List, New, Result) :- select(Old, List, New, Result), !.

nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|Tail]) :- nextto(Left, Right, Tail).

delete([], _, []).
delete([Head|Tail], Element, Result) :-
    ( Head \= Element -> Result = [Head|Rest] ; Result = Rest ),
    delete(Tail, Element, Rest).

nth0(Index, List, Element) :- '$nth'(Index, 0, List, Element).
nth1(Index, List, Element) :- '$nth'(Index, 1, List, Element).
nth(Index, List, Element) :- '$nth'(Index, 1, List, Element).

'$nth'(Index, Base, List, Element) :-
    (   integer(Index)
    ->  Skipped is Index - Base, Skipped >= 0, '$drop'(Skipped, List, [Element|_])
    ;   \+ '$is_unbound'(Index)
    ->  type_error(integer, Index)
    ;   List = [Head|Tail], '$each_nth'(Tail, Head, Base, Index, Element)
    ).

'$each_nth'(_, Element, Index, Index, Element).
'$each_nth'([Head|Tail], _, Previous, Index, Element) :-
    Next is Previous + 1,
    '$each_nth'(Tail, Head, Next, Index, Element).

nth0(Index, List, Element, Rest) :- '$nth'(Index, 0, List, Element, Rest).
nth1(Index, List, Element, Rest) :- '$nth'(Index, 1, List, Element, Rest).

'$nth'(Index, Base, List, Element, Rest) :-
    (   integer(Index)
    ->  Skipped is Index - Base, Skipped >= 0, '$take_nth'(Skipped, List, Element, Rest)
    ;   var(Index)
    ->  '$take_each_nth'(List, Base, Index, Element, Rest)
    ;   type_error(integer, Index)
    ).

'$take_nth'(Skipped, [Head|Tail], Element, Rest) :-
    (   Skipped =:= 0
    ->  Element = Head, Rest = Tail
    ;   Left is Skipped - 1, Rest = [Head|Others], '$take_nth'(Left, Tail, Element, Others)
    ).

'$take_each_nth'([Element|Rest], Index, Index, Element, Rest).
'$take_each_nth'([Head|Tail], Here, Index, Element, [Head|Rest]) :-
    Next is Here + 1,
    '$take_each_nth'(Tail, Next, Index, Element, Rest).

last([Head|Tail], Last) :- '$last'(Tail, Head, Last).

'$last'([], Last, Last).
'$last'([Head|Tail], _, Last) :- '$last'(Tail, Head, Last).

proper_length(List, Length) :- is_list(List), length(List, Length).

same_length([], []).
same_length([_|Left], [_|Right]) :- same_length(Left, Right).

reverse(List, Reversed) :-
    ( var(List), is_list(Reversed) -> '$reverse'(Reversed, [], List) ; '$reverse'(List, [], Reversed) ).

'$reverse'([], Reversed, Reversed).
'$reverse'([Head|Tail], Seen, Reversed) :- '$reverse'(Tail, [Head|Seen], Reversed).

permutation(List, Permuted) :-
    (   is_list(List) -> same_length(List, Permuted)
    ;   is_list(Permuted) -> same_length(Permuted, List)
    ;   must_be(list_or_partial_list, List), same_length(List, Permuted)
    ),
    '$permute'(Permuted, List).

'$permute'([], []).
'$permute'([First|Others], [Head|Tail]) :- '$select'(Tail, Head, First, Rest), '$permute'(Others, Rest).

flatten(Nested, Flat) :-
    ( acyclic_term(Nested) -> '$flatten'(Nested, Leaves, []), Flat = Leaves ; type_error(acyclic_term, Nested) ).

'$flatten'(Term, Leaves, Rest) :-
    (   Term == [] -> Leaves = Rest
    ;   compound(Term), Term = [Head|Tail] -> '$flatten'(Head, Leaves, Middle), '$flatten'(Tail, Middle, Rest)
    ;   Leaves = [Term|Rest]
    ).

clumped([], []).
clumped([Head|Tail], [Head-Count|Counts]) :- '$run'(Tail, Head, 1, Count, Rest), clumped(Rest, Counts).

'$run'(List, Element, Seen, Count, Rest) :-
    (   List = [Head|Tail], Head == Element
    ->  Next is Seen + 1, '$run'(Tail, Element, Next, Count, Rest)
    ;   Count = Seen, Rest = List
    ).

sum_list(Numbers, Sum) :- '$sum_list'(Numbers, 0, Sum).
sumlist(Numbers, Sum) :- '$sum_list'(Numbers, 0, Sum).

'$sum_list'([], Sum, Sum).
'$sum_list'([Number|Numbers], Partial, Sum) :- Next is Partial + Number, '$sum_list'(Numbers, Next, Sum).

max_list([Number|Numbers], Max) :- '$max_list'(Numbers, Number, Max).

'$max_list'([], Max, Max).
'$max_list'([Number|Numbers], Best, Max) :- Next is max(Best, Number), '$max_list'(Numbers, Next, Max).

min_list([Number|Numbers], Min) :- '$min_list'(Numbers, Number, Min).

'$min_list'([], Min, Min).
'$min_list'([Number|Numbers], Best, Min) :- Next is min(Best, Number), '$min_list'(Numbers, Next, Min).

max_member(Max, [Head|Tail]) :- '$extreme'(Tail, (>), Head, Max).
min_member(Min, [Head|Tail]) :- '$extreme'(Tail, (<), Head, Min).

'$extreme'([], _, Best, Best).
'$extreme'([Head|Tail], Order, Best, Extreme) :-
    ( compare(Order, Head, Best) -> '$extreme'(Tail, Order, Head, Extreme) ; '$extreme'(Tail, Order, Best, Extreme) ).

max_member(AtMost, Max, [Head|Tail]) :- '$max_member'(Tail, AtMost, Head, Max).

'$max_member'([], _, Max, Max).
'$max_member'([Head|Tail], AtMost, Best, Max) :-
    ( call(AtMost, Head, Best) -> Next = Best ; Next = Head ),
    '$max_member'(Tail, AtMost, Next, Max).

min_member(AtMost, Min, [Head|Tail]) :- '$min_member'(Tail, AtMost, Head, Min).

'$min_member'([], _, Min, Min).
'$min_member'([Head|Tail], AtMost, Best, Min) :-
    ( call(AtMost, Best, Head) -> Next = Best ; Next = Head ),
    '$min_member'(Tail, AtMost, Next, Min).

numlist(Low, High, Numbers) :-
    '$must_be_integer'(Low),
    '$must_be_integer'(High),
    Low =< High,
    '$numlist'(Low, High, Numbers).

'$numlist'(Low, High, [Low|Rest]) :- ( Low =:= High -> Rest = [] ; Next is Low + 1, '$numlist'(Next, High, Rest) ).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

list_to_set(List, Set) :-
    '$must_be_list'(List),
    '$with_positions'(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

'$with_positions'([], _, []).
'$with_positions'([Head|Tail], Position, [Head-Position|Pairs]) :-
    Next is Position + 1,
    '$with_positions'(Tail, Next, Pairs).

intersection([], _, []).
intersection([Head|Tail], Other, Common) :-
    ( memberchk(Head, Other) -> Common = [Head|Rest] ; Common = Rest ),
    intersection(Tail, Other, Rest).

union([], Other, Other).
union([Head|Tail], Other, Union) :-
    ( memberchk(Head, Other) -> Union = Rest ; Union = [Head|Rest] ),
    union(Tail, Other, Rest).

subtract([], _, []).
subtract([Head|Tail], Unwanted, Left) :-
    ( memberchk(Head, Unwanted) -> Left = Rest ; Left = [Head|Rest] ),
    subtract(Tail, Unwanted, Rest).

subset([], _).
subset([Head|Tail], Set) :- memberchk(Head, Set), subset(Tail, Set).

predsort(Compare, List, Sorted) :- length(List, Length), '$predsort'(Length, Compare, List, _, Result), !, Sorted = Result.

'$predsort'(Length, Compare, List, Rest, Sorted) :-
    (   Length >= 2
    ->  Half is Length // 2,
        Others is Length - Half,
        '$predsort'(Half, Compare, List, Middle, Left),
        '$predsort'(Others, Compare, Middle, Rest, Right),
        '$predmerge'(Left, Right, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [Only|Rest], Sorted = [Only]
    ;   Rest = List, Sorted = []
    ).

'$predmerge'([], Right, _, Right).
'$predmerge'([A|As], Right, Compare, Merged) :-
    (   Right = [B|Bs]
    ->  call(Compare, Order, A, B),
        !,
        (   Order == (<) -> Merged = [A|Rest], '$predmerge'(As, Right, Compare, Rest)
        ;   Order == (>) -> Merged = [B|Rest], '$predmerge'([A|As], Bs, Compare, Rest)
        ;   Order == (=) -> '$predmerge'([A|As], Bs, Compare, Merged)
        )
    ;   Merged = [A|As]
    ).
