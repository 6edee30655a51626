% Messages as lines of text, which a program may word or intercept.

% print_message/2, with prolog:message//1 and user:message_hook/3.
'$print_message_with_hooks'(Kind, Message) :-
    '$message_lines'(Message, Lines),
    (   ( '$call_hook'(user, message_hook(Message, Kind, Lines)) ; memberchk(Kind, [silent, debug(_)]) )
    ->  true
    ;   print_message_lines(user_error, kind(Kind), Lines)
    ).

'$message_lines'(Message, Lines) :-
    (   '$call_hook'(prolog, message(Message, Found, [])) -> Lines = Found
    ;   Message = error(Formal, _), nonvar(Formal), '$call_hook'(prolog, error_message(Formal, Found, [])) -> Lines = Found
    ;   Message = format(Template, Values) -> Lines = [Template-Values]
    ;   Message = error(_, _) -> '$ball_text'(Message, Text), Lines = ['~w'-[Text]]
    ;   Lines = ['Unknown message: ~q'-[Message]]
    ).

message_to_string(Message, Text) :- '$message_lines'(Message, Lines), with_output_to(string(Text), maplist('$put_message_part', Lines)).

print_message_lines(Stream, Given, Lines) :-
    (   Given = kind(Kind) -> ( memberchk(Kind-Prefix, [error-'ERROR: ', warning-'Warning: ']) -> true ; Prefix = '% ' )
    ;   with_output_to(string(Prefix), '$put_message_part'(Given))
    ),
    with_output_to(string(Text), maplist('$put_message_part', Lines)),
    split_string(Text, "\n", "", Parts),
    ( append(Shown, [""], Parts) -> true ; Shown = Parts ),
    forall(member(Part, Shown), format(Stream, '~w~w~n', [Prefix, Part])).

'$put_message_part'(Part) :-
    (   Part == nl -> nl
    ;   memberchk(Part, [flush, at_same_line]) -> true
    ;   ( Part = Template-Values ; Part = ansi(_, Template, Values) ) -> format(Template, Values)
    ;   ( Part = url(Shown) ; Part = url(_, Shown) ) -> write(Shown)
    ;   format(Part, [])
    ).
