% Small predicates of SWI-Prolog on text, numbers and its own settings.

succ_or_zero(Number, Before) :- ( Number == 0 -> Before = 0 ; succ(Before, Number) ).

divmod(Dividend, Divisor, Quotient, Remainder) :- Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor.

nth_integer_root_and_remainder(Degree, Number, Root, Remainder) :-
    must_be(positive_integer, Degree),
    must_be(integer, Number),
    (   Number =:= 0 -> Root = 0
    ;   Number < 0, Degree mod 2 =:= 0
    ->  throw(error(evaluation_error(undefined), context(nth_integer_root_and_remainder/4, _)))
    ;   Above is 2 << (msb(abs(Number)) // Degree),
        '$descend_to_root'(Above, Degree, abs(Number), Magnitude),
        Root is sign(Number) * Magnitude
    ),
    Remainder is Number - Root ^ Degree.

% Newton's steps fall until they reach the root.
'$descend_to_root'(Guess, Degree, Number, Root) :-
    Next is ((Degree - 1) * Guess + Number // Guess ^ (Degree - 1)) // Degree,
    ( Next < Guess -> '$descend_to_root'(Next, Degree, Number, Root) ; Root = Guess ).

rational(Number, Numerator, Denominator) :- rational(Number), Numerator is numerator(Number), Denominator is denominator(Number).

string_to_list(String, Codes) :- string_codes(String, Codes).

atomic_concat(Left, Right, Whole) :- atomic_list_concat([Left, Right], Whole).

text_concat(Left, Right, Whole) :-
    (   ( string(Left) ; string(Right) ; string(Whole) )
    ->  string_concat(Left, Right, Whole)
    ;   member(List, [Left, Right]), is_list(List), List = [First|_], ground(Left-Right)
    ->  text_to_string(Left, Start), text_to_string(Right, End), string_concat(Start, End, Both),
        (   nonvar(Whole) -> text_to_string(Whole, Both)
        ;   integer(First) -> string_codes(Both, Whole)
        ;   string_chars(Both, Whole)
        )
    ;   atom_concat(Left, Right, Whole)
    ).

% These tune other systems.
set_prolog_stack(_, _).
trim_stacks.
prompt(Old, _) :- Old = ''.
nodebug.
notrace.
