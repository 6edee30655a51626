% Prints each case/1 goal's first solutions: the values of its variables, then `.` if it left no choicepoint.

main :- forall(case(Goal), run_case(Goal)).

run_case(Goal) :-
    term_variables(Goal, Variables),
    show(Goal),
    write(' ==>'),
    catch(show_solutions(Goal, Variables), Ball, show_ball(Ball)),
    nl.

show_solutions(Goal, Variables) :-
    (   call_nth(call_cleanup(Goal, IsLast = true), Count),
        write(' '),
        show(Variables),
        ( IsLast == true -> write('.') ; Count =:= 8 -> write(' ...') )
    ->  true
    ;   write(' no')
    ).

show_ball(Ball) :- write(' throws '), ( Ball = error(Formal, _) -> show(Formal) ; show(Ball) ).

show(Term) :- \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), writeq(Copy) ).
