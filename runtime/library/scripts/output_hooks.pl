% Output that calls the program: `~@` and portray/1. A builtin that meets one hands its work over to these.

% format/3, with the output of each ~@ and ~p made first.
'$format_with_hooks'(Sink, Template, Given) :-
    ( is_list(Given) -> Values = Given ; Values = [Given] ),
    text_to_string(Template, Text),
    string_chars(Text, Chars),
    '$render_hooks'(Chars, Values, Plain, Rendered),
    format(Sink, Plain, Rendered).

'$render_hooks'([], Values, [], Values).
'$render_hooks'([Char|Chars], Values, [Char|Plain], Rendered) :-
    ( Char == (~) -> '$render_directive'(Chars, Values, Plain, Rendered) ; '$render_hooks'(Chars, Values, Plain, Rendered) ).

'$render_directive'(Chars, Values, Plain, Rendered) :-
    (   Chars = ['`', Filler|Rest] -> Plain = ['`', Filler|More], '$render_directive'(Rest, Values, More, Rendered)
    ;   Chars = [Char|Rest], ( Char == (:) ; char_type(Char, digit) ) -> Plain = [Char|More], '$render_directive'(Rest, Values, More, Rendered)
    ;   Chars = [Char|Rest], memberchk(Char, [~, n, 'N', t, '|', +]) -> Plain = [Char|More], '$render_hooks'(Rest, Values, More, Rendered)
    ;   Chars = [*|Rest], Values = [Count|Left] -> Plain = [*|More], Rendered = [Count|Later], '$render_directive'(Rest, Left, More, Later)
    ;   Chars = ['W'|Rest], Values = [Term, Options|Left]
    ->  with_output_to(string(Text), write_term(Term, Options)), Plain = [w|More], Rendered = [Text|Later], '$render_hooks'(Rest, Left, More, Later)
    ;   Chars = [Char|Rest], Values = [Value|Left]
    ->  (   Char == (@) -> with_output_to(string(Text), \+ \+ Value), Plain = [w|More]
        ;   Char == p -> with_output_to(string(Text), print(Value)), Plain = [w|More]
        ;   Text = Value, Plain = [Char|More]
        ),
        Rendered = [Text|Later], '$render_hooks'(Rest, Left, More, Later)
    ;   throw(error(format('not enough arguments'), _))
    ).

% write_term/3, where each subterm that portray/1 takes on becomes a variable named by what it wrote.
'$write_portrayed'(Stream, Term, Options) :-
    ( acyclic_term(Term) -> '$portrayed'(Term, Plain, Names, []) ; Plain = Term, Names = [] ),
    append(Options, [variable_names(Names), portray(false)], All),
    write_term(Stream, Plain, All).

'$portrayed'(Term, Plain, Names, Rest) :-
    (   nonvar(Term), copy_term_nat(Term, Copy), with_output_to(atom(Text), '$call_hook'(user, portray(Copy)))
    ->  Names = [Text = Plain|Rest]
    ;   '$portrayed_parts'(Term, Plain, Names, Rest)
    ).

'$portrayed_parts'(Term, Plain, Names, Rest) :-
    (   \+ compound(Term) -> Plain = Term, Names = Rest
    ;   Term = [Head|Tail] -> Plain = [First|Others], '$portrayed'(Head, First, Names, Middle), '$portrayed_parts'(Tail, Others, Middle, Rest)
    ;   Term =.. [Name|Arguments], foldl('$portrayed', Arguments, Plains, Names, Rest), Plain =.. [Name|Plains]
    ).
