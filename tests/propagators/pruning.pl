% Ways to narrow and to inspect a list of variables.

restrict(Variables, Domains) :- maplist(one_of, Variables, Domains).

one_of(Variable, Values) :- comma_list(Values, Members), Variable:{Members}.

comma_list([Value], Value) :- !.
comma_list([Value|Values], (Value, Rest)) :- comma_list(Values, Rest).

snapshot(Variables, Sets) :- maplist(fd_dom, Variables, Sets).

% A step is Index-Change.
random_step(Domains, Index-Change) :-
    length(Domains, Count),
    random_between(1, Count, Index),
    nth1(Index, Domains, Domain),
    random_member(Value, Domain),
    random_member(Change, [remove(Value), remove(Value), at_least(Value), at_most(Value), fix(Value)]).

random_steps(Domains, Count, Steps) :- length(Steps, Count), maplist(random_step(Domains), Steps).

take_step(Variables, Index-Change) :- nth1(Index, Variables, Variable), change(Change, Variable).

change(remove(Value), Variable) :- Variable: \ {Value}.
change(at_least(Value), Variable) :- Variable:Value..inf.
change(at_most(Value), Variable) :- Variable: -inf..Value.
change(fix(Value), Value).
