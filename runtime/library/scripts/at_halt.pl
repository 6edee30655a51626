% The goals that run as an executable ends.

:- meta_predicate(at_halt(0)).
:- meta_predicate('$at_halt_last'(0)).
:- dynamic('$halt_goal'/1).

at_halt(Goal) :- must_be(callable, Goal), asserta('$halt_goal'(Goal)).

% What at_halt/1 does as a directive.
'$at_halt_last'(Goal) :- assertz('$halt_goal'(Goal)).

'$run_halt_goals' :- forall(retract('$halt_goal'(Goal)), '$reporting'('$directive_goal'(Goal), [])).
