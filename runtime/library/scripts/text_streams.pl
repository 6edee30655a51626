% Text as a stream, as lines, and as UTF-8.

:- meta_predicate(with_output_to_chars(0, -)).
:- meta_predicate(with_output_to_codes(0, -)).
:- meta_predicate(with_output_to_codes(0, -, ?)).

open_chars_stream(Text, Stream) :- open_string(Text, Stream).
open_codes_stream(Text, Stream) :- open_string(Text, Stream).
open_null_stream(Stream) :- open('/dev/null', write, Stream).

with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

atom_to_chars(Term, Codes) :- format(codes(Codes), '~w', [Term]).
number_to_chars(Number, Codes) :- format(codes(Codes), '~w', [Number]).
read_term_from_chars(Text, Term, Options) :- read_term_from_atom(Text, Term, Options).
read_term_from_codes(Text, Term, Options) :- read_term_from_atom(Text, Term, Options).

read_line_to_codes(Stream, Codes, Tail) :-
    get_code(Stream, Code),
    ( Code < 0 -> Codes = [], Tail = [] ; Code =:= 10 -> Codes = [10|Tail] ; Codes = [Code|Rest], read_line_to_codes(Stream, Rest, Tail) ).

read_stream_to_codes(Stream, Codes, Tail) :- read_stream_to_codes(Stream, Found), append(Found, Tail, Codes).

read_clause(Stream, Term, Options) :- read_term(Stream, Term, Options).

% Input is not read a key at a time, so the rest of the line is passed over.
get_single_char(Code) :- read_line_to_codes(user_input, Line), ( Line == end_of_file -> Code = -1 ; Line = [First|_] -> Code = First ; Code = 10 ).

copy_stream_data(In, Out) :- copy_stream_data(In, Out, inf).

copy_stream_data(In, Out, Most) :-
    ( stream_property(In, type(binary)) -> Get = get_byte ; Get = get_code ),
    ( stream_property(Out, type(binary)) -> Put = put_byte ; Put = put_code ),
    ( between(1, Most, _), call(Get, In, Item), ( Item < 0 -> true ; call(Put, Out, Item), fail ) -> true ; true ).

write_length(Term, Length, Options) :-
    select_option(max_length(Most), Options, Others, inf),
    format(string(Text), '~W', [Term, Others]),
    string_length(Text, Length),
    Length =< Most.

portray_clause(Stream, Clause, _) :- portray_clause(Stream, Clause).

string_lines(String, Lines) :-
    (   var(String)
    ->  with_output_to(string(String), forall(member(Line, Lines), writeln(Line)))
    ;   split_string(String, "\n", "", Parts), ( append(Whole, [""], Parts) -> Lines = Whole ; Lines = Parts )
    ).

atomics_to_string(Parts, String) :- atomics_to_string(Parts, '', String).
atomics_to_string(Parts, Separator, String) :- atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, String).

get_string_code(Index, String, Code) :-
    ( string_code(Index, String, Found) -> Code = Found ; string_length(String, Length), domain_error(between(1, Length), Index) ).

sub_atom_icasechk(Whole, Start, Part) :- downcase_atom(Whole, Text), downcase_atom(Part, Wanted), once(sub_atom(Text, Start, _, _, Wanted)).

string_bytes(String, Bytes, Encoding) :-
    must_be(oneof([utf8, octet, iso_latin_1, ascii]), Encoding),
    ( var(String) -> must_be(list(between(0, 255)), Bytes) ; string_codes(String, Codes) ),
    (   Encoding \== utf8 -> Bytes = Codes, must_be(list(between(0, 255)), Bytes)
    ;   var(String) -> '$mixed_codes'(Bytes, Codes)
    ;   once(utf8_codes(Codes, Bytes, []))
    ),
    string_codes(String, Codes).

% As in a text stream, a byte that is not UTF-8 stands for itself.
'$mixed_codes'([], []).
'$mixed_codes'([Byte|Bytes], [Code|Codes]) :-
    ( '$utf8_code'(Code, [Byte|Bytes], Rest) -> true ; Code = Byte, Rest = Bytes ),
    '$mixed_codes'(Rest, Codes).

utf8_codes([Code|Codes]) --> '$utf8_code'(Code), !, utf8_codes(Codes).
utf8_codes([]) --> [].

'$utf8_code'(Code) -->
    (   { var(Code) }
    ->  [Lead],
        (   { Lead < 0x80 } -> { Code = Lead }
        ;   { between(0xC2, 0xF4, Lead), Count is 6 - msb(255 - Lead), Bits is Lead mod (64 >> Count) },
            '$utf8_tail'(Count, Bits, Code),
            { Code =< 0x10FFFF, Code >> 11 =\= 0x1B }
        )
    ;   { Code < 0x80 } -> [Code]
    ;   { Count is (msb(Code) - 1) // 5, Lead is (0xFF80 >> Count) mod 256 + (Code >> (6 * Count)) }, [Lead], '$utf8_tail'(Count, _, Code)
    ).

'$utf8_tail'(Count, Bits, Code) -->
    (   { Count =:= 0 } -> { Code = Bits }
    ;   { Fewer is Count - 1, ( var(Code) -> true ; Byte is 0x80 + (Code >> (6 * Fewer)) mod 64 ) },
        [Byte],
        { var(Bits) -> true ; Byte >> 6 =:= 2, More is 64 * Bits + Byte mod 64 },
        '$utf8_tail'(Fewer, More, Code)
    ).
