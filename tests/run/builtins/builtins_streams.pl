% Streams, reading, writing, formatting, operators and flags.
:- include('../support/cases.pl').
:- include('../support/files.pl').

case(open(_, read, _), error(instantiation_error)).
case(open(f, _, _), error(instantiation_error)).
case(open(f, read, _, [_]), error(instantiation_error)).
case(open(f, read, _, [type(text)|_]), error(instantiation_error)).
case(open(f, 1, _), error(type_error(atom, 1))).
case(open(f, read, _, a), error(type_error(list, a))).
case(open(f, read, s), error(uninstantiation_error(s))).
case(open(f(x), read, _), error(domain_error(source_sink, f(x)))).
case(open(f, peruse, _), error(domain_error(io_mode, peruse))).
case(open(f, read, _, [type(odd)]), error(domain_error(stream_option, type(odd)))).
case(open(absent, read, _), error(existence_error(source_sink, absent))).
case(open('.', write, _), error(permission_error(open, source_sink, '.'))).
case(open(f, write, _, [alias(user_input)]), error(permission_error(open, source_sink, alias(user_input)))).
case(close(_), error(instantiation_error)).
case(close(nothing), error(existence_error(stream, nothing))).
case(close(1), error(domain_error(stream_or_alias, 1))).
case(close(user_output, [a]), error(domain_error(close_option, a))).
case((close(user_output), write(a)), text(a)).
case((from(a, current_input(S)), get_char(S, _)), error(existence_error(stream, _))).
case((from(a, true), current_input(S), stream_property(S, alias(user_input))), true).
case((current_output(S), stream_property(S, output), set_output(S), flush_output, flush_output(S)), true).
case(current_input(1), error(domain_error(stream, 1))).
case(current_output(1), error(domain_error(stream, 1))).
case(set_input(user_output), error(permission_error(input, stream, user_output))).
case(set_output(user_input), error(permission_error(output, stream, user_input))).
case(flush_output(user_input), error(permission_error(output, stream, user_input))).
case(stream_property(1, _), error(domain_error(stream, 1))).
case(stream_property(_, odd), error(domain_error(stream_property, odd))).
case(from(a, (current_input(S), forall(member(P, [mode(read), input, alias(source), type(text)]), stream_property(S, P)))), true).
case(from(a, (current_input(S), findall(E, ( between(1, 3, _), stream_property(S, end_of_stream(E)), get_char(_) ), L))),
     all(L, [[not, at, past]])).
case(from(a, (\+ at_end_of_stream, get_char(_), at_end_of_stream(source))), true).
case(from(abc, (current_input(S), get_char(_), stream_property(S, position(P)), get_char(_), set_stream_position(S, P), get_char(C))),
     all(C, [b])).
case(from(a, set_stream_position(source, 1)), error(domain_error(stream_position, 1))).
case(from(a, [reposition(false)], (current_input(S), stream_property(S, position(P)), set_stream_position(source, P))),
     error(permission_error(reposition, stream, source))).

case(from(ab, (peek_char(A), get_char(B), peek_code(C), get_code(D), peek_char(E), get_code(F))),
     all([A, B, C, D, E, F], [[a, a, 98, 98, end_of_file, -1]])).
case(from([200], [type(binary)], (peek_byte(A), get_byte(B), get_byte(C))), all([A, B, C], [[200, 200, -1]])).
case(from('', [eof_action(error)], (get_char(_), get_char(source, _))), error(permission_error(input, past_end_of_stream, source))).
case(from('', [eof_action(eof_code)], (get_char(_), get_char(C))), all(C, [end_of_file])).
case(from(a, get_char(1)), error(type_error(in_character, 1))).
case(from(a, peek_char(1)), error(type_error(in_character, 1))).
case(from(a, get_code(a)), error(type_error(integer, a))).
case(from(a, peek_code(-2)), error(representation_error(in_character_code))).
case(from(a, [type(binary)], get_byte(256)), error(type_error(in_byte, 256))).
case(from(a, peek_byte(source, _)), error(permission_error(input, text_stream, source))).
case(from(a, [type(binary)], get_char(source, _)), error(permission_error(input, binary_stream, source))).
case(get_char(user_output, _), error(permission_error(input, stream, user_output))).
case((put_char(a), put_code(98), nl, tab(1 + 1)), text('ab\n  ')).
case(put_char(_), error(instantiation_error)).
case(put_char(1), error(type_error(character, 1))).
case(put_code(-1), error(representation_error(character_code))).
case(nl(user_input), error(permission_error(output, stream, user_input))).
case(into(write, [], put_char(sink, 'é'), B), all(B, [[195, 169]])).
case(into(append, [type(binary)], put_byte(sink, 0), B), all(B, [[195, 169, 0]])).
case(into(write, [encoding(iso_latin_1)], put_char(sink, 'é'), B), all(B, [[233]])).
case(into(write, [], put_byte(sink, 1), _), error(permission_error(output, text_stream, sink))).
case(into(write, [type(binary)], put_byte(sink, 256), _), error(type_error(byte, 256))).
case(into(write, [type(binary)], write(sink, a), _), error(permission_error(output, binary_stream, sink))).
case(from(Bytes, all_of(get_code, Codes)), all(Codes, [[97, 233, 10, 98]])) :-
    member(Bytes, [[97, 195, 169, 10, 98], [239, 187, 191, 97, 195, 169, 13, 10, 98], [97, 233, 13, 98],
                   [255, 254, 97, 0, 233, 0, 13, 0, 10, 0, 98, 0], [254, 255, 0, 97, 0, 233, 0, 10, 0, 98]]).
case(from([255, 254, 61, 216, 0, 222], all_of(get_code, Codes)), all(Codes, [[128512]])).
case(from('a\r\n\nb', findall(L, ( between(1, 4, _), read_line_to_string(source, L) ), Ls)), all(Ls, [["a", "", "b", end_of_file]])).
case(from('a, b', (read_string(source, ",", " ", S, F), read_string(source, N, R))), all([S, F, N, R], [[44, "a", 2, " b"]])).
case((tell(scratch), write('x.'), told, see(scratch), read(X), seen, seeing(S)), all(X-S, [x-user])).
case((exists_file(scratch), size_file(scratch, 2), delete_file(scratch), \+ exists_file(scratch)), true).

case(from('a. \'b. c\'. % d.\n/* e. */ [1.5,\n0\'. ].', (read(A), read(B), read(C), read(D))),
     all([A, B, C, D], [[a, 'b. c', [1.5, 46], end_of_file]])).
case(from('a.\nb', (read(_), get_char(C))), all(C, ['\n'])).
case(from('f(X, _Y, _, X, Z).', read_term(T, [variables(V), variable_names(N), singletons(S)])),
     all([T, V, N, S], [[f(A, B, C, A, D), [A, B, C, D], ['X'=A, '_Y'=B, 'Z'=D], ['_Y'=B, 'Z'=D]]])).
case(from('a b. c.', (catch(read(_), error(syntax_error(_), _), true), read(X))), all(X, [c])).
case(from('a.\n\nf(b c).', catch(( read(_), read(_) ), error(_, file(_, Line, _, _)), true)), all(Line, [3])).
case(from('#!/usr/bin/env run\r\na.', read(T)), all(T, [a])).
case(from('#=(a, b).', read(T)), all(T, [#=(a, b)])).
case(from('f(a', read(_)), error(syntax_error(_))).
case(from('/* a.', read(_)), error(syntax_error(end_of_file_in_block_comment))).
case(from('a b.', read_term(_, [syntax_errors(quiet)])), false).
case(from('a.', read_term(_, [odd])), error(domain_error(read_option, odd))).
case(from('a.', read_term(_, _)), error(instantiation_error)).
case(read(user_output, _), error(permission_error(input, stream, user_output))).
case((term_to_atom(T, 'f(X, Y, X)'), term_to_atom('a b' + 1, A)), all(T-A, [f(X, _, X)-'\'a b\'+1'])).
case(atom_to_term('p(X)', T, B), all(T-B, [p(X)-['X'=X]])).
case(term_string(_, "f("), error(syntax_error(_))).

case(writeq(Term), text(Text)) :- quoted(Term, Text).
case(write(['a b', "s", '$VAR'(27)]), text('[a b,s,B1]')).
case(print('A'), text('\'A\'')).
case(write_canonical(f(X, _, X, 1 + 'B', '$VAR'(1))), text('f(A,_,A,+(1,\'B\'),\'$VAR\'(1))')).
case(write_term(1 + '$VAR'(0), [ignore_ops(true), numbervars(true)]), text('+(1,A)')).
case(write_term(f(X, 'a b'), [quoted(true), variable_names(['Name'=X])]), text('f(Name,\'a b\')')).
case(write_term(f(a, [1, 2, 3, 4], g(h(i(j)))), [max_depth(4)]), text('f(a,[1,2|...],g(h(i(...))))')).
case(write_term(f(a = b, [c, d]), [spacing(next_argument), fullstop(true), nl(true)]), text('f(a=b, [c, d]).\n')).
case(write_term(a = b, [priority(699)]), text('(a=b)')).
case(write_term(a, [quoted(_)]), error(instantiation_error)).
case(write_term(a, [quoted(true)|_]), error(instantiation_error)).
case(write_term(a, b), error(type_error(list, b))).
case(write_term(a, [quoted(maybe)]), error(domain_error(write_option, quoted(maybe)))).
case(write(_, a), error(instantiation_error)).
case(portray_clause(f(X, _, X, "s", [1, 2])), text('f(A, _, A, "s", [1, 2]).\n')).
case(portray_clause((a :- b, ( c -> d ; e, f ))), text('a :-\n    b,\n    (   c\n    ->  d\n    ;   e,\n        f\n    ).\n')).

case(format(Template, Values), text(Text)) :- formatted(Template, Values, Text).
case((write(ab), format('~t~w~6|', [c])), text('ab   c')).
case((write(abc), format('~w~5+~w~|~w~3+|', [d, e, f])), text('abcd ef  |')).
case(format('~:d', [1234]), text('1234')).
case(format(atom(_), '~w ~w', [a]), error(format(_))).
case(format(atom(_), '~w', [a, b]), error(format(_))).
case(format('~z', [a]), error(format(_))).
case(format('~d', [1.0]), error(type_error(integer, 1.0))).
case((format(atom(A), '~w', [1]), format(string(S), 'x', []), format(codes(C, T), 'y', [])), all([A, S, C, T], [['1', "x", [121|V], V]])).
case((catch(with_output_to(string(_), ( write(a), throw(b) )), b, true), write(c)), text(c)).

case((op(200, xfy, [<+>, <*>]), current_op(P, T, <+>)), all(P-T, [200-xfy])).
case(writeq(<+>(a, <*>(b, c))), text('a<+>b<*>c')).
case((op(0, xfy, <+>), current_op(_, _, <+>)), false).
case((op(100, yf, done), writeq(done(done(a)))), text('a done done')).
case(op(_, xfx, a), error(instantiation_error)).
case(op(a, xfx, a), error(type_error(integer, a))).
case(op(1201, xfx, a), error(domain_error(operator_priority, 1201))).
case(op(1, yfy, a), error(domain_error(operator_specifier, yfy))).
case(op(1, xfx, 1), error(type_error(list, 1))).
case(op(1, xfx, [1]), error(type_error(atom, 1))).
case(op(1, xfx, ','), error(permission_error(modify, operator, ','))).
case(op(1, xf, +), error(permission_error(create, operator, +))).
case(current_op(1201, _, _), error(domain_error(operator_priority, 1201))).
case(current_op(_, yfy, _), error(domain_error(operator_specifier, yfy))).
case(current_op(_, _, 1), error(type_error(atom, 1))).
case((char_conversion(x, y), current_char_conversion(x, C)), all(C, [y])).
case((set_prolog_flag(char_conversion, on), from('f(x, \'x\').', read(T)), char_conversion(x, x)), all(T, [f(y, x)])).
case(char_conversion(_, a), error(instantiation_error)).
case(current_char_conversion(1, _), error(type_error(character, 1))).
case((current_prolog_flag(bounded, B), current_prolog_flag(unknown, U)), all(B-U, [false-error])).
case((set_prolog_flag(double_quotes, chars), from('"ab".', read(T))), all(T, [[a, b]])).
case(set_prolog_flag(_, a), error(instantiation_error)).
case(set_prolog_flag(1, a), error(type_error(atom, 1))).
case(set_prolog_flag(odd, a), error(domain_error(prolog_flag, odd))).
case(set_prolog_flag(unknown, odd), error(domain_error(flag_value, unknown + odd))).
case(set_prolog_flag(bounded, true), error(permission_error(modify, flag, bounded))).
case(current_prolog_flag(1, _), error(type_error(atom, 1))).
case((statistics(runtime, [A, B]), integer(A), integer(B), statistics(cputime, C), float(C)), true).
case(statistics(odd, _), error(domain_error(_, odd))).

quoted(['a b', [], '', 'a\nb', 'A', a1, +, ',', '|', ;, {}], '[\'a b\',[],\'\',\'a\\nb\',\'A\',a1,+,\',\',\'|\',;,{}]').
quoted(1 - (2 - 3) * 4 - 5, '1-(2-3)*4-5').
quoted(1 - -1, '1- -1').
quoted(-(1), '- 1').
quoted(-(-(a)), '- -a').
quoted(-(1 ^ 2), '- 1^2').
quoted((-(1)) ^ 2, '(- 1)^2').
quoted(\+ (a, b), '\\+ (a,b)').
quoted((-) - (-), '(-)-(-)').
quoted(f(:-, (a :- b), (c, d)), 'f(:-,(a:-b),(c,d))').
quoted((a :- b, c ; d -> e), 'a:-b,c;d->e').
quoted(a is b mod (c + d), 'a is b mod (c+d)').
quoted([a is -1, a is [b], f(a) is b], '[a is -1,a is [b],f(a)is b]').
quoted('a\u202Eb', '\'a\\x202E\\b\'').
quoted({a, b}, '{a,b}').
quoted([a, b|c], '[a,b|c]').
quoted([1.0, -0.5, 1.0e100], '[1.0,-0.5,1.0e+100]').
quoted("a\"b", '"a\\"b"').

formatted('~a ~w ~q ~p~n~~~i', ['A', 'B', 'C', d, skipped], 'A B \'C\' d\n~').
formatted("~w", single, single).
formatted('~d ~2d ~D ~2D', [-5, 5, 1234567, -1234567], '-5 0.05 1,234,567 -12,345.67').
formatted('~2f ~2f', [rdiv(-1, 1000), rdiv(-2, 3)], '-0.00 -0.67').
formatted('~f ~2f ~0f ~1f', [1.5, 2.345, 2.7, 100000000000000000001], '1.500000 2.35 3 100000000000000000001.0').
formatted('~e ~2e ~g ~g', [1.5, 12345, 0.1, 1.0e10], '1.500000e+00 1.23e+04 0.1 1e+10').
formatted('~s ~s ~c~3c ~*c', [[97], "b", 99, 100, 2, 101], 'a b cddd ee').
formatted('~8r ~16r ~16R', [64, -255, 255], '100 -ff FF').
formatted('~w~6|~w', [ab, c], 'ab    c').
formatted('~t~w~4+~t~w~t~5+|', [a, b], '   a  b  |').
formatted('~`-t~5|~n~`0t~d~3|', [7], '-----\n007').
formatted('abcd~2|~w~3+|', [e], 'abcde  |').
formatted('a~Nb~N~N~2n', [], 'a\nb\n\n\n').
