//! Built-in and library predicates on the arguments that programs seldom give.

use nicolog_runtime::Machine;

fn prove_all(queries: &[&str]) {
    let mut machine = Machine::new().unwrap();
    machine.set_memory_limit(16 << 20).unwrap();
    for query in queries {
        let outcome = machine.once(query);
        assert!(matches!(outcome, Ok(Some(_))), "{query}: {outcome:?}");
    }
}

#[test]
fn nb_linkarg_does_not_copy() {
    prove_all(&[
        "T = f(a), L = [x], nb_linkarg(1, T, L), arg(1, T, M), same_term(L, M)",
        "T = f(a), (atom_chars(xy, L), nb_linkarg(1, T, L), fail ; garbage_collect, T == f([x, y]))",
        // With a copy for each solution, this would take minutes.
        "findnsols(30000, f(N), between(1, inf, N), _L), last(_L, f(30000))",
    ]);
}

#[test]
fn the_current_streams_have_aliases_everywhere() {
    prove_all(&[
        "is_stream(current_input), current_output(current_output), stream_property(current_output, output)",
        "with_output_to(atom(_), (write(ab), line_position(current_output, Column))), Column == 2",
        "open_string(a, S), set_input(S), close(current_input), \\+ is_stream(S)",
    ]);
}

#[test]
fn file_names() {
    prove_all(&[
        "forall(member(B-E, [a-pl, a-'.pl', 'a.pl'-pl, 'a.pl'-'', a-\"pl\"]), (file_name_extension(B, E, N), N == 'a.pl'))",
        "forall(member(E, [pl, '.pl', \"pl\"]), (file_name_extension(B, E, 'a.pl'), B == a))",
        "\\+ file_name_extension(_, txt, 'a.pl'), file_name_extension(apl, pl, N), N == 'apl.pl'",
        "file_directory_name('a//b', a), file_directory_name('//a', /), file_directory_name('/a/b/', '/a')",
        "absolute_file_name('/../a/./../b/', '/b/'), absolute_file_name('/a/..', /)",
        "working_directory(Here, Here), absolute_file_name('', Here)",
        "absolute_file_name('../b.pl', Path, [relative_to(/), extensions(['.pl'])]), Path == '/b.pl'",
    ]);
}

#[test]
fn bytes_that_are_not_utf8() {
    prove_all(&[
        "forall(member(B, [[233, 65, 66], [200], [255], [128], [237, 160, 128]]), (string_bytes(S, B, utf8), string_codes(S, B)))",
        "string_bytes(S, [226, 130, 172, 233], utf8), S == \"€é\"",
        "\\+ phrase(utf8_codes(_), [233, 65, 66])",
        "base64(Plain, '6Q=='), Plain == é",
    ]);
}

#[test]
fn dates_with_a_field_out_of_range() {
    prove_all(&[
        "\\+ (member(T, ['2020-13-01', '2020-00-01', '2020-02-32', '2020-400', '2020-W54', '2020-W10-8', \
            '2020-02-03T25:00Z', '2020-02-03T10:61Z', 'Fri, 45 Dec 2006 15:29:44 GMT']), parse_time(T, _))",
        "parse_time('2020-12-31T23:59:60Z', Stamp), parse_time('2020-366T24:00Z', Stamp)",
    ]);
}

#[test]
fn flags() {
    prove_all(&[
        "forall(member(F, [pid, unix, float_max, float_min]), \
            catch((set_prolog_flag(F, 1), fail), error(permission_error(modify, flag, F), _), true))",
        "forall(member(F, [pid, unix, float_max, os_argv, cpu_count]), (current_prolog_flag(G, _), G == F))",
        "catch((set_prolog_flag(prefer_rationals, 1), fail), error(domain_error(flag_value, _), _), true)",
        "create_prolog_flag(own, 1, [keep(true)]), create_prolog_flag(own, 2, [keep(true)]), current_prolog_flag(own, 1)",
        "create_prolog_flag(own, 3, []), current_prolog_flag(own, 3)",
    ]);
}

#[test]
fn empty_texts_and_open_ranges() {
    prove_all(&[
        "string_lines(\"\", []), string_lines(\"\\n\", [\"\"])",
        "term_string(Term, \"% nothing\"), Term == end_of_file",
        "is_of_type(between(1, inf), 5), \\+ is_of_type(between(1, inf), 2.5)",
    ]);
}
