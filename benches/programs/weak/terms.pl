% Takes terms apart with functor/3, arg/3 and =../2: substitution, sizes, and a unifier of its own.
:- initialization((main, halt)).

main :- tree(9, Tree), ( between(1, 400, _), work(Tree, _), fail ; work(Tree, Size) ), write(Size), nl.

work(Tree, Size) :-
    replace(x, g(y, z), Tree, Replaced),
    mirror(Replaced, Mirrored),
    skeleton(Mirrored, Skeleton),
    match(Skeleton, Mirrored),
    size(Skeleton, 0, Size).

tree(0, x) :- !.
tree(Depth, Tree) :-
    Less is Depth - 1,
    tree(Less, Left),
    tree(Less, Right),
    ( Depth mod 3 =:= 0 -> Tree = h(Left, Depth, Right) ; Tree = f(Left, k(Right)) ).

replace(Old, New, Term, New) :- Term == Old, !.
replace(_, _, Term, Term) :- atomic(Term), !.
replace(Old, New, Term, Result) :-
    functor(Term, Name, Arity),
    functor(Result, Name, Arity),
    replace_from(Arity, Old, New, Term, Result).

replace_from(0, _, _, _, _) :- !.
replace_from(Index, Old, New, Term, Result) :-
    arg(Index, Term, Part),
    arg(Index, Result, Replaced),
    replace(Old, New, Part, Replaced),
    Next is Index - 1,
    replace_from(Next, Old, New, Term, Result).

mirror(Term, Mirrored) :- Term =.. [Name|Parts], mirror_all(Parts, [], Reversed), Mirrored =.. [Name|Reversed].

mirror_all([], Done, Done).
mirror_all([Part|Parts], Done, All) :- mirror(Part, Mirrored), mirror_all(Parts, [Mirrored|Done], All).

skeleton(Term, Skeleton) :-
    ( compound(Term) -> Term =.. [Name|Parts], skeletons(Parts, Holes), Skeleton =.. [Name|Holes] ; true ).

skeletons([], []).
skeletons([Part|Parts], [Hole|Holes]) :- skeleton(Part, Hole), skeletons(Parts, Holes).

match(Pattern, Term) :- var(Pattern), !, Pattern = Term.
match(Pattern, Term) :- functor(Pattern, Name, Arity), functor(Term, Name, Arity), match_from(Arity, Pattern, Term).

match_from(0, _, _) :- !.
match_from(Index, Pattern, Term) :-
    arg(Index, Pattern, Left),
    arg(Index, Term, Right),
    match(Left, Right),
    Next is Index - 1,
    match_from(Next, Pattern, Term).

size(Term, Before, After) :- functor(Term, _, Arity), Own is Before + 1, size_from(Arity, Term, Own, After).

size_from(0, _, Size, Size) :- !.
size_from(Index, Term, Before, After) :-
    arg(Index, Term, Part),
    size(Part, Before, Between),
    Next is Index - 1,
    size_from(Next, Term, Between, After).
