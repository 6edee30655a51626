% Subterms.

sub_term(Term, Term).
sub_term(Part, Term) :- '$argument'(Term, Argument), sub_term(Part, Argument).

% Under ISO's rules arg/3 does not enumerate.
'$argument'(Term, Argument) :- compound(Term), functor(Term, _, Arity), between(1, Arity, Index), arg(Index, Term, Argument).

sub_var(Part, Term) :- sub_term(Found, Term), Found == Part, !.

contains_term(Part, Term) :- sub_term(Part, Term), !.
contains_var(Part, Term) :- sub_var(Part, Term).

free_of_term(Part, Term) :- \+ sub_term(Part, Term).
free_of_var(Part, Term) :- \+ sub_var(Part, Term).

occurrences_of_term(Part, Term, Count) :- '$count_solutions'(sub_term(Part, Term), Count).
occurrences_of_var(Part, Term, Count) :- '$count_solutions'(( sub_term(Found, Term), Found == Part ), Count).
