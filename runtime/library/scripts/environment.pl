% What scripts ask of SWI-Prolog's environment.

blob(Term, Type) :- ( atom(Term) -> Type = text ; is_stream(Term) -> Type = stream ; nonvar(Term), Term = '$clause'(_, _), Type = clause ).

is_dict(_) :- fail.

float_class(Float, Class) :-
    must_be(float, Float),
    (   Float =\= Float -> Class = nan
    ;   abs(Float) =:= inf -> Class = infinite
    ;   Float =:= 0 -> Class = zero
    ;   current_prolog_flag(float_min, Least), abs(Float) < Least -> Class = subnormal
    ;   Class = normal
    ).

locale_sort(List, Sorted) :- map_list_to_pairs(downcase_atom, List, Pairs), msort(Pairs, Ordered), pairs_values(Ordered, Sorted).

abort :- print_message(warning, format('Execution aborted', [])), halt(1).

:- meta_predicate('$'(0)).
:- meta_predicate(thread_local(:)).
:- meta_predicate(with_mutex(+, 0)).
:- meta_predicate(concurrent_forall(0, 0)).
:- meta_predicate(concurrent_maplist(1, ?)).
:- meta_predicate(concurrent_maplist(2, ?, ?)).
:- meta_predicate(concurrent_maplist(3, ?, ?, ?)).

'$'(Goal) :-
    (   call_det(Goal, IsLast)
    ->  ( IsLast == true -> true ; throw(error(determinism_error(Goal, det, nondet, guard_in_caller), _)) )
    ;   throw(error(determinism_error(Goal, det, fail, guard_in_caller), _))
    ).

:- meta_predicate(profile(0)).

profile(Goal) :- time(once(Goal)).

% What these mean where there is one thread.
thread_self(main).
with_mutex(_, Goal) :- once(Goal).
concurrent_forall(Condition, Action) :- forall(Condition, Action).
concurrent_maplist(Goal, As) :- once(maplist(Goal, As)).
concurrent_maplist(Goal, As, Bs) :- once(maplist(Goal, As, Bs)).
concurrent_maplist(Goal, As, Bs, Cs) :- once(maplist(Goal, As, Bs, Cs)).
thread_local(Predicates) :- dynamic(Predicates).

% These tune other systems.
on_signal(_, default, _).
backtrace(_).
set_prolog_gc_thread(_).
style_check(_).
no_style_check(_).
set_module(_).
license(_).
license(_, _).
det(_).
encoding(_).
module_transparent(_).
compile_predicates(_).
garbage_collect_clauses.
prompt1(_).
leash(_).
visible(_).
debug.
debug_message_context(_).
