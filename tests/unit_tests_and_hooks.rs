//! What the command does while it runs part of the program: `--test`, and a hook that does not end.

use nicolog_suite::{Finished, folder, nicologc, run};

fn compile(files: &[(&str, &str)], arguments: &[&str], seconds: &str) -> Finished {
    let folder = folder(files);
    let mut compiler = nicologc!();
    compiler.current_dir(folder.path()).arg(files[0].0).args(arguments);
    run(compiler.env("NICOLOG_PROFILE", "debug").env("NICOLOG_EXPANSION_SECONDS", seconds), b"")
}

#[test]
fn tests_run_instead_of_the_main_goal_and_decide_the_status() {
    let model = ":- initialization(main).\nmain :- write(work), halt.\nsize(2).\n\
                 :- begin_tests(own).\ntest(size, N == 2) :- size(N).\n:- end_tests(own).\n";
    let beside = ":- begin_tests(beside).\ntest(size) :- current_prolog_flag(argv, [_, N]), atom_number(N, S), size(S).\n\
                  :- end_tests(beside).\n";
    let files = [("model.pl", model), ("model.plt", beside)];
    let passing = compile(&files, &["--test", "--", "2"], "");
    assert_eq!((passing.status, &*passing.stdout), (Some(0), ""));
    assert!(passing.stderr.ends_with("% All 2 tests passed\n"), "{passing:?}");
    let failing = compile(&files, &["--test", "--", "3"], "");
    assert_eq!(failing.status, Some(1));
    assert!(failing.stderr.contains("model.plt:2: test beside:size: failed"), "{failing:?}");
    let none = compile(&[("empty.pl", "main.\n")], &["--test"], "");
    assert!(none.status == Some(1) && none.stderr.contains("there are no tests to run"), "{none:?}");
}

#[test]
fn a_hook_that_loops_is_stopped_even_if_it_catches_everything() {
    let source = "spin :- catch(( repeat, fail ), _, spin).\nterm_expansion(_, _) :- spin.\nfirst.\nsecond.\n";
    let finished = compile(&[("hook.pl", source)], &["--check"], "0.2");
    assert_eq!(finished.status, Some(1));
    assert_eq!(finished.stderr.matches("expanding this term takes more than 0.2 seconds").count(), 1, "{finished:?}");
    assert!(finished.stderr.contains("hook.pl:3:1"), "{finished:?}");
}
