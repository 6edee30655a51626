% Prints the domains that each case leaves after random steps, for comparing two ways of compiling it.
:- include(pruning).
:- initialization(main, main).

main([Text]) :-
    atom_number(Text, Seed),
    set_random(seed(Seed)),
    forall(( case(Number, Variables, Constraint, Domains, _, _), member(Form, [declared, undeclared, built, reified]),
             member(Copies, [1, 9]), between(1, 10, _), maplist(perhaps_filled, Domains, Tried) ),
           trace(Form, Number-Constraint, Copies, [_|Variables], [[0, 1]|Tried])).

% Holes hide a bound that is off by one.
perhaps_filled([Least|Others], Values) :-
    (   last(Others, Greatest), Greatest - Least < 100, maybe
    ->  numlist(Least, Greatest, Values)
    ;   Values = [Least|Others]
    ).

% Nine copies make lists that are long enough to have their entries retired.
trace(Form, Number-Constraint, Copies, Variables, Domains) :-
    random_steps(Domains, 5, Steps),
    format("~ncase ~d, ~w, ~w:", [Number, Form, Steps]),
    length(Posts, Copies),
    maplist(=(post(Form, Number, Constraint, Variables)), Posts),
    ignore(( restrict(Variables, Domains), maplist(call, Posts), maplist(show_step(Variables), Steps) )).

post(declared, Number, _, [_|Variables]) :- declared(Number, Variables).
post(undeclared, Number, _, [_|Variables]) :- undeclared(Number, Variables).
post(built, _, Constraint, _) :- call(Constraint).
post(reified, Number, _, [Truth|Variables]) :- reified(Number, Variables, Truth).

show_step(Variables, Step) :- snapshot(Variables, Sets), format(" ~w", [Sets]), ignore(take_step(Variables, Step)).
