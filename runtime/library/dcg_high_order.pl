% Non-terminals that take non-terminals.

:- meta_predicate(sequence(3, ?, ?, ?)).
:- meta_predicate(sequence(3, //, ?, ?, ?)).
:- meta_predicate(sequence(//, 3, //, //, ?, ?, ?)).
:- meta_predicate(optional(//, //, ?, ?)).
:- meta_predicate(foreach(0, //, ?, ?)).
:- meta_predicate(foreach(0, //, //, ?, ?)).

sequence(Element, List) --> '$sequence'(List, Element).

'$sequence'([Head|Tail], Element) --> call(Element, Head), '$sequence'(Tail, Element).
'$sequence'([], _) --> [].

sequence(Element, Separator, List) --> '$separated'(List, Element, Separator).

% Once a separator has been read, another element must follow.
'$separated'([Head|Tail], Element, Separator) -->
    call(Element, Head),
    (   { Tail \== [] }, call_dcg(Separator)
    ->  !, { Tail = [_|_] }, '$separated'(Tail, Element, Separator)
    ;   { Tail = [] }
    ).
'$separated'([], _, _) --> [].

sequence(Start, Element, Separator, End, List) -->
    call_dcg(Start),
    '$separated'(List, Element, Separator),
    call_dcg(End),
    !.

optional(Match, Default) --> ( call_dcg(Match) -> [] ; call_dcg(Default) ).

foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { findall(Element, Generator, Elements) },
    '$separated'(Elements, system:call_dcg, Separator).
