% Raising the standard errors, checking types, and assertions.

:- meta_predicate(assertion(0)).
:- dynamic('$debugging'/1).

instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Set) :- throw(error(existence_error(Kind, Culprit, Set), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Message) :- throw(error(syntax_error(Message), _)).

must_be(Type, Term) :- ( is_of_type(Type, Term) -> true ; '$refuse'(Type, Term) ).

'$refuse'(var, Term) :- !, uninstantiation_error(Term).
'$refuse'(Type, Term) :- ( var(Term) ; Type == ground ), !, instantiation_error(Term).
'$refuse'(Type, Term) :- '$element_type'(Type, Element), !, '$must_be_list'(Term), '$each_must_be'(Term, Element).
'$refuse'(acyclic, Term) :- !, domain_error(acyclic_term, Term).
'$refuse'(list_or_partial_list, Term) :- !, type_error(list, Term).
'$refuse'(Type, Term) :- type_error(Type, Term).

'$element_type'(list, any).
'$element_type'(proper_list, any).
'$element_type'(list(Type), Type).
'$element_type'(list_of(Type), Type).
'$element_type'(chars, char).
'$element_type'(codes, code).

'$each_must_be'([], _).
'$each_must_be'([Head|Tail], Type) :- must_be(Type, Head), '$each_must_be'(Tail, Type).

is_of_type(Type, Term) :-
    (   var(Type) -> instantiation_error(Type)
    ;   '$element_type'(Type, Element) -> is_list(Term), \+ ( member(Item, Term), \+ is_of_type(Element, Item) )
    ;   '$type_test'(Type, Term, Holds) -> Holds == true
    ;   existence_error(type, Type)
    ).

'$type_test'(any, _, true).
'$type_test'(var, X, Holds) :- ( var(X) -> Holds = true ; true ).
'$type_test'(nonvar, X, Holds) :- ( nonvar(X) -> Holds = true ; true ).
'$type_test'(atom, X, Holds) :- ( atom(X) -> Holds = true ; true ).
'$type_test'(atomic, X, Holds) :- ( atomic(X) -> Holds = true ; true ).
'$type_test'(symbol, X, Holds) :- '$type_test'(atom, X, Holds).
'$type_test'(constant, X, Holds) :- '$type_test'(atomic, X, Holds).
'$type_test'(cyclic, X, Holds) :- ( cyclic_term(X) -> Holds = true ; true ).
'$type_test'(stream, X, Holds) :- ( is_stream(X) -> Holds = true ; true ).
'$type_test'(callable, X, Holds) :- ( callable(X) -> Holds = true ; true ).
'$type_test'(compound, X, Holds) :- ( compound(X) -> Holds = true ; true ).
'$type_test'(integer, X, Holds) :- ( integer(X) -> Holds = true ; true ).
'$type_test'(float, X, Holds) :- ( float(X) -> Holds = true ; true ).
'$type_test'(rational, X, Holds) :- ( rational(X) -> Holds = true ; true ).
'$type_test'(number, X, Holds) :- ( number(X) -> Holds = true ; true ).
'$type_test'(string, X, Holds) :- ( string(X) -> Holds = true ; true ).
'$type_test'(ground, X, Holds) :- ( ground(X) -> Holds = true ; true ).
'$type_test'(acyclic, X, Holds) :- ( acyclic_term(X) -> Holds = true ; true ).
'$type_test'(positive_integer, X, Holds) :- ( integer(X), X > 0 -> Holds = true ; true ).
'$type_test'(nonneg, X, Holds) :- ( integer(X), X >= 0 -> Holds = true ; true ).
'$type_test'(negative_integer, X, Holds) :- ( integer(X), X < 0 -> Holds = true ; true ).
'$type_test'(boolean, X, Holds) :- '$type_test'(oneof([true, false]), X, Holds).
'$type_test'(bool, X, Holds) :- '$type_test'(boolean, X, Holds).
'$type_test'(char, X, Holds) :- ( atom(X), atom_length(X, 1) -> Holds = true ; true ).
'$type_test'(code, X, Holds) :- '$type_test'(between(0, 0x10ffff), X, Holds).
'$type_test'(pair, X, Holds) :- ( nonvar(X), X = _-_ -> Holds = true ; true ).
'$type_test'(oneof(Choices), X, Holds) :- ( nonvar(X), \+ \+ memberchk(X, Choices) -> Holds = true ; true ).
'$type_test'(list_or_partial_list, X, Holds) :- ( '$is_partial_list'(X) -> Holds = true ; true ).
'$type_test'(text, X, Holds) :-
    ( ( atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X) ) -> Holds = true ; true ).
'$type_test'(between(Low, High), X, Holds) :-
    ( ( integer(Low), ( integer(High) ; High == inf ; High == infinite ) -> integer(X) ; number(X) ), X >= Low, X =< High -> Holds = true ; true ).

assertion(Goal) :-
    (   \+ \+ catch(Goal, error(_, _), fail)
    ->  true
    ;   strip_module(Goal, Module, Plain),
        throw(error(assertion_failed(Module:Plain), _))
    ).

debug(Topic) :- nodebug(Topic), assertz('$debugging'(Topic)).
nodebug(Topic) :- retractall('$debugging'(Topic)).
debugging(Topic) :- '$debugging'(Topic).

debug(Topic, Format, Arguments) :-
    (   \+ '$debugging'(Topic)
    ->  true
    ;   write(user_error, '% '), format(user_error, Format, Arguments), nl(user_error)
    ).
