% Calls that tell how their goal was left.

:- meta_predicate(call_cleanup(0, ?, 0)).
:- meta_predicate(setup_call_catcher_cleanup(0, 0, ?, 0)).
:- meta_predicate(catch_with_backtrace(0, ?, 0)).
:- meta_predicate(call_det(0, ?)).

call_det(Goal, IsLast) :- '$choice'(Before), call(Goal), '$choice'(After), ( Before == After -> IsLast = true ; IsLast = false ).

catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    '$new_cell'(!, Cell),
    setup_call_cleanup(Setup, '$noting_exit'(Goal, Cell), ( arg(1, Cell, Catcher), call(Cleanup) )).

% The catch is never left, so it also hears an exception that passes after the goal has succeeded with choices open.
'$noting_exit'(Goal, Cell) :-
    '$catch'(_, Thrown),
    (   var(Thrown)
    ->  catch(call_det(Goal, IsLast), Ball, ( '$set_own_argument'(1, Cell, exception(Ball)), '$rethrow'(Ball) )),
        ( IsLast == true -> !, '$set_own_argument'(1, Cell, exit) ; true )
    ;   Thrown = ball(Ball),
        ( arg(1, Cell, !) -> '$set_own_argument'(1, Cell, external_exception(Ball)) ; true ),
        '$rethrow'(Ball)
    ).
'$noting_exit'(_, Cell) :- '$set_own_argument'(1, Cell, fail), fail.
