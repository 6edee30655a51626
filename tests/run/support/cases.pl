% Runs each case(Goal, Expected), and prints those that go otherwise. Expected is one of:
%   true, false            Goal succeeds, or fails
%   all(Template, List)    List is a variant of all the solutions
%   error(Formal)          Goal raises error(Found, _), and Formal subsumes Found
%   text(Atom)             Goal succeeds and writes Atom

:- initialization(main).

main :-
    findall(x, ( case(Goal, Expected), check(Goal, Expected) ), Cases),
    length(Cases, Count),
    write(Count), write(' cases'), nl.

check(Goal, Expected) :-
    copy_term(Goal-Expected, Copy-Wanted),
    catch(outcome(Wanted, Copy, Found), error(Formal, _), Found = error(Formal)),
    (   agrees(Expected, Found)
    ->  true
    ;   write_term(Goal-found(Found), [quoted(true), max_depth(16)]), nl
    ).

outcome(all(Template, _), Goal, all(List)) :- !, findall(Template, Goal, List).
outcome(text(_), Goal, Found) :- !, ( with_output_to(atom(Text), Goal) -> Found = text(Text) ; Found = false ).
outcome(_, Goal, Found) :- ( call(Goal) -> Found = true ; Found = false ).

agrees(all(_, Wanted), all(Found)) :- !, subsumes_term(Wanted, Found), subsumes_term(Found, Wanted).
agrees(Expected, Found) :- subsumes_term(Expected, Found).
