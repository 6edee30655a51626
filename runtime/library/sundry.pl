% Small predicates of SWI-Prolog on text, numbers and its own settings.

succ_or_zero(Number, Before) :- ( Number == 0 -> Before = 0 ; succ(Before, Number) ).

divmod(Dividend, Divisor, Quotient, Remainder) :- Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor.

atomic_concat(Left, Right, Whole) :- atomic_list_concat([Left, Right], Whole).

text_concat(Left, Right, Whole) :-
    (   ( string(Left) ; string(Right) ; string(Whole) )
    ->  string_concat(Left, Right, Whole)
    ;   atom_concat(Left, Right, Whole)
    ).

% These tune other systems.
set_prolog_stack(_, _).
garbage_collect_atoms.
trim_stacks.
prompt(Old, _) :- Old = ''.
nodebug.
notrace.
