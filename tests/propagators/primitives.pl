% Prints each way in which a propagator departs from the solutions that its case lists.
:- include(pruning).
:- initialization(main, main).

main([Text]) :-
    atom_number(Text, Seed),
    set_random(seed(Seed)),
    forall(( case(Number, _, _, _, _, _), form(Form, Number, Post), check(Check) ), report(Number, Form, Post, Check)),
    aggregate_all(count, case(_, _, _, _, _, _), Count),
    format("~d cases~n", [Count]).

form(declared, Number, declared(Number)).
form(undeclared, Number, undeclared(Number)).
form(run_time, Number, built(Number)).
form(reified, Number, truth(reified(Number))).
form(reified_at_run_time, Number, truth(built_reified(Number))).

built(Number, Variables) :- case(Number, Variables, Constraint, _, _, _), call(Constraint).

built_reified(Number, Variables, Truth) :- case(Number, Variables, Constraint, _, _, _), call(Truth #= Constraint).

truth(Post, Variables) :- call(Post, Variables, Truth), Truth = 1.

check(Check) :- member(Check, [search, loose, unbounded, fixed_before, fixed_after, aliased, pruned, fixpoint, reification]).

report(Number, Form, Post, Check) :-
    case(Number, Variables, Constraint, Domains, Solutions, Repeats),
    (   catch(\+ \+ passes(Check, Post, Variables, Domains, Solutions, Repeats), Problem, true)
    ->  true
    ;   Problem = wrong
    ),
    (   var(Problem)
    ->  true
    ;   numbervars(Variables),
        format("case ~d, ~w, ~w: ~p~n    ~p over ~w~n", [Number, Form, Check, Problem, Constraint, Domains])
    ).

passes(search, Post, Variables, Domains, Solutions, _) :-
    gives(Variables, ( restrict(Variables, Domains), call(Post, Variables) ), Solutions).
passes(loose, Post, Variables, Domains, Solutions, _) :-
    gives(Variables, ( maplist(around, Domains, Variables), call(Post, Variables), restrict(Variables, Domains) ), Solutions).
% A repeated variable may be pushed up for ever, and an unbounded one out of the range of domains.
passes(unbounded, Post, Variables, Domains, Solutions, Repeats) :-
    (   Repeats == true
    ->  true
    ;   catch(gives(Variables, ( call(Post, Variables), restrict(Variables, Domains) ), Solutions),
              error(representation_error(_), _), true)
    ).
passes(fixed_before, Post, Variables, Domains, Solutions, _) :-
    gives(Variables, ( maplist(member, Variables, Domains), call(Post, Variables) ), Solutions),
    Variables = [First|_],
    Domains = [Values|_],
    gives(Variables, ( restrict(Variables, Domains), member(First, Values), call(Post, Variables) ), Solutions).
passes(fixed_after, Post, Variables, Domains, Solutions, _) :-
    gives(Variables,
          ( restrict(Variables, Domains), call(Post, Variables), maplist(member, Values, Domains), Variables = Values ),
          Solutions).
passes(aliased, Post, Variables, Domains, Solutions, _) :-
    Variables = [First, Second|_],
    findall(Variables, ( First = Second, member(Variables, Solutions) ), Left),
    gives(Variables, ( restrict(Variables, Domains), First = Second, call(Post, Variables) ), Left),
    gives(Variables, ( restrict(Variables, Domains), call(Post, Variables), First = Second ), Left).
passes(pruned, Post, Variables, Domains, Solutions, _) :-
    (   restrict(Variables, Domains), call(Post, Variables)
    ->  forall(between(1, 4, _), prunes(4, Variables, Domains, Solutions))
    ;   Solutions == []
    ).
% A propagator that stops short of its fixpoint prunes more when a second copy wakes it again.
passes(fixpoint, Post, Variables, Domains, _, _) :-
    forall(( between(0, 3, Count), random_steps(Domains, Count, Steps) ),
           (   Prune = ( maplist(take_step(Variables), Steps), snapshot(Variables, Sets) ),
               findall(Sets, ( restrict(Variables, Domains), call(Post, Variables), Prune ), Once),
               findall(Sets, ( restrict(Variables, Domains), posted_twice(Post, Variables), Prune ), Twice),
               expect(Once, Twice)
           )).
passes(reification, Post, Variables, Domains, Solutions, _) :-
    (   Post = truth(Reify)
    ->  findall(Variables, ( maplist(member, Variables, Domains), \+ memberchk(Variables, Solutions) ), Others),
        gives(Variables, ( restrict(Variables, Domains), call(Reify, Variables, 1) ), Solutions),
        gives(Variables, ( restrict(Variables, Domains), call(Reify, Variables, 0) ), Others),
        Open = ( restrict(Variables, Domains), call(Reify, Variables, Truth) ),
        gives(Variables, ( Open, Truth = 0 ), Others),
        gives(Variables, ( Open, label(Variables), Truth == 0 ), Others),
        gives(Variables, ( Open, label(Variables), Truth == 1 ), Solutions)
    ;   true
    ).

% The second copy is over variables of its own until both have been posted, so that both start alike.
posted_twice(Post, Variables) :-
    snapshot(Variables, Sets),
    maplist(in, Copies, Sets),
    call(Post, Variables),
    call(Post, Copies),
    Variables = Copies.

around(Values, Variable) :-
    Values = [Least|_],
    last(Values, Greatest),
    Low is Least - 3,
    High is Greatest + 3,
    Variable:Low..High.

% Takes random steps, and checks after each one the solutions that are left, and that backtracking restores the domains.
prunes(0, _, _, _) :- !.
prunes(Depth, Variables, Domains, Solutions) :-
    snapshot(Variables, Before),
    random_step(Domains, Step),
    include([Solution]>>take_step(Solution, Step), Solutions, Left),
    gives(Variables, take_step(Variables, Step), Left),
    Next is Depth - 1,
    forall(take_step(Variables, Step), prunes(Next, Variables, Domains, Left)),
    snapshot(Variables, After),
    expect(After, Before).

gives(Variables, Goal, Solutions) :- findall(Variables, ( Goal, label(Variables) ), Found), expect(Found, Solutions).

expect(Found, Expected) :- ( Found == Expected -> true ; throw(found(Found, expected(Expected))) ).
