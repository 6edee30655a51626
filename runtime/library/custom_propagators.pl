% Propagators that a program writes in Prolog, as clauses of clpfd:run_propagator/2.

make_propagator(Constraint, propagator(Constraint, _State)).

init_propagator(Variable, Propagator) :- '$on_each_change'(Variable, system:trigger_once(Propagator)).

trigger_once(propagator(Constraint, State)) :- ( State == dead -> true ; call(clpfd:run_propagator, Constraint, State) ).

kill(dead).
