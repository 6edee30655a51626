% Asking about predicates, and listing them.

:- meta_predicate(current_predicate(:)).
:- meta_predicate(current_predicate(?, :)).
:- meta_predicate(predicate_property(:, ?)).
:- meta_predicate(listing(:)).

current_predicate(Given) :-
    '$indicator_parts'(Given, user, Module, Name, Arity),
    '$predicates'(Module, Name, Arity, Found),
    member(Module:(Name/Arity), Found).

'$indicator_parts'(Given, Context, Module, Name, Arity) :-
    (   nonvar(Given), Given = Inner:Rest -> '$indicator_parts'(Rest, Inner, Module, Name, Arity)
    ;   nonvar(Given), Given = Left/Right, nonvar(Left), Left = Inner:Rest -> '$indicator_parts'(Rest/Right, Inner, Module, Name, Arity)
    ;   Given = Name/Arity, ( var(Name) ; atom(Name) ), ( var(Arity) ; integer(Arity), Arity >= 0 ) -> Module = Context
    ;   nonvar(Given), Given = Name//Count, integer(Count) -> Arity is Count + 2, Module = Context
    ;   throw(error(type_error(predicate_indicator, Given), context(current_predicate/1, _)))
    ).

current_predicate(Name, Given) :-
    strip_module(Given, Module, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    '$predicates'(Module, Name, Arity, Found),
    member(_:(Name/Arity), Found),
    functor(Head, Name, Arity).

predicate_property(Given, Property) :-
    strip_module(Given, _, Head),
    ( var(Head) -> current_predicate(_, Given) ; true ),
    '$predicate_properties'(Given, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

listing :- listing(user:_/_).

listing(Given) :-
    strip_module(Given, Module, Plain),
    (   is_list(Plain) -> forall(member(Item, Plain), '$listing'(Module:Item))
    ;   atom(Plain) -> '$listing'(Module:(Plain/_))
    ;   must_be(nonvar, Plain), '$listing'(Given)
    ).

'$listing'(Given) :-
    '$indicator_parts'(Given, user, Module, Name, Arity),
    '$predicates'(Module, Name, Arity, Found),
    forall(member(Module:(Name/Arity), Found), '$list_predicate'(Module, Name, Arity)).

'$list_predicate'(Module, Name, Arity) :-
    functor(Head, Name, Arity),
    Qualified = Module:Head,
    '$predicate_properties'(Qualified, Properties),
    ( memberchk((dynamic), Properties) -> format(':- dynamic ~q.~n~n', [Name/Arity]) ; true ),
    (   memberchk(number_of_clauses(_), Properties)
    ->  forall(clause(Qualified, Body), portray_clause((Head :- Body)))
    ;   write('%   Compiled: '), writeq(Name/Arity), nl
    ),
    nl.
