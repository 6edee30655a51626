% Prints each compiled projection constraint that leaves other domains than the same constraint built at run time.
:- include(pruning).
:- initialization(main, main).

main([Text]) :-
    atom_number(Text, Seed),
    set_random(seed(Seed)),
    forall(case(Number, _, _, Domains), ignore(( between(1, 12, _), differs(Number, Domains) ))),
    aggregate_all(count, case(_, _, _, _), Count),
    format("~d cases~n", [Count]).

differs(Number, Domains) :-
    random_member(Start, [-20..20, -inf..inf, {-3, 0, 2..4, 100..200}]),
    random_between(0, 2, Early),
    random_steps(Domains, Early, Before),
    random_steps(Domains, 4, After),
    member(Form-Post, [declared-declared(Number), undeclared-undeclared(Number)]),
    history(built(Number), Start, Domains, Before, After, Expected),
    history(Post, Start, Domains, Before, After, Found),
    Found \== Expected,
    case(Number, Variables, Constraint, _),
    numbervars(Variables),
    format("case ~d, ~w: ~p over ~w, with ~w and then ~w~n    found ~w~n    expected ~w~n",
           [Number, Form, Constraint, [Start|Domains], Before, After, Found, Expected]).

built(Number, Variables) :- case(Number, Variables, Constraint, _), call(Constraint).

% The target's domain after posting and after each later step.
history(Post, Start, Domains, Before, After, History) :-
    findall(Outcome,
            (   append(Taken, _, After),
                catch(outcome(Post, Start, Domains, Before, Taken, Outcome), error(Outcome, _), true)
            ),
            History).

outcome(Post, Start, Domains, Before, After, Set) :-
    Target:Start,
    restrict(Operands, Domains),
    maplist(take_step(Operands), Before),
    call(Post, [Target|Operands]),
    maplist(take_step(Operands), After),
    fd_dom(Target, Set).
