% Input and output on top of the stream builtins.

:- meta_predicate(with_output_to(?, 0)).

with_output_to(Sink, Goal) :-
    current_output(Old),
    setup_call_cleanup('$open_capture'(Sink, Stream),
                       ( once(Goal), '$captured'(Sink, Stream) ),
                       ( set_output(Old), close(Stream) )).

see(Source) :- '$edinburgh_stream'(Source, read, Stream), set_input(Stream).
tell(Sink) :- '$edinburgh_stream'(Sink, write, Stream), set_output(Stream).
append(Sink) :- '$edinburgh_stream'(Sink, append, Stream), set_output(Stream).

% A file that is already open goes on from where it was.
'$edinburgh_stream'(Name, _, Name) :- ( Name == user ; is_stream(Name) ), !.
'$edinburgh_stream'(Name, Mode, Stream) :-
    atom(Name),
    stream_property(Stream, file_name(Name)),
    stream_property(Stream, mode(Mode)),
    !.
'$edinburgh_stream'(Name, Mode, Stream) :- open(Name, Mode, Stream).

seeing(Source) :-
    current_input(Stream),
    ( stream_property(Stream, alias(user_input)) -> Source = user ; Source = Stream ).
telling(Sink) :-
    current_output(Stream),
    ( stream_property(Stream, alias(user_output)) -> Sink = user ; Sink = Stream ).

seen :- current_input(Stream), close(Stream).
told :- current_output(Stream), close(Stream).

get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).

get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

skip(Character) :- current_input(Stream), skip(Stream, Character).
skip(Stream, Character) :-
    '$as_code'(Character, Code),
    get_code(Stream, Next),
    ( ( Next =:= Code ; Next < 0 ) -> true ; skip(Stream, Code) ).

put(Character) :- '$as_code'(Character, Code), put_code(Code).
put(Stream, Character) :- '$as_code'(Character, Code), put_code(Stream, Code).

'$as_code'(Character, Code) :- ( atom(Character) -> char_code(Character, Code) ; Code is Character ).

display(Term) :- write_term(Term, [ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true)]).

ansi_format(_, Template, Values) :- format(Template, Values).

current_stream(Stream) :- stream_property(Stream, mode(_)).

stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Count, _, _), Count).
stream_position_data(line_position, '$stream_position'(_, _, Count, _), Count).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

read_stream_to_codes(Stream, Codes) :- read_string(Stream, _, Text), string_codes(Text, Codes).

read_file_to_string(File, Text, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), read_string(Stream, _, Text), close(Stream)).

read_file_to_codes(File, Codes, Options) :- read_file_to_string(File, Text, Options), string_codes(Text, Codes).

read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), '$read_terms'(Stream, Terms), close(Stream)).

'$read_terms'(Stream, Terms) :-
    read(Stream, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], '$read_terms'(Stream, Rest) ).

tmp_file_stream(Kind, File, Stream) :-
    tmp_file(stream, File),
    ( Kind == binary -> Option = type(binary) ; Option = encoding(Kind) ),
    open(File, write, Stream, [Option]).
