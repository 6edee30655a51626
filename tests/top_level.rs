//! The top level and the progress line, through a pipe and on a terminal.

use nicolog_suite::{build, nicologc, run};
use rexpect::session::{PtySession, spawn_command};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// `label/1` would learn that the pigeons do not fit.
const PROGRAM: &str = "
colour(red). colour(green). colour(blue).
pigeons(N) :- length(Xs, N), Xs:2..N, all_different(Xs), maplist(indomain, Xs).
";

static EXECUTABLE: LazyLock<PathBuf> = LazyLock::new(|| {
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join("top_level");
    let source = executable.with_extension("pl");
    std::fs::write(&source, PROGRAM).unwrap();
    build(nicologc!().arg(source), executable)
});

fn on_terminal(progress: &str) -> PtySession {
    let mut command = Command::new(&*EXECUTABLE);
    command.env("TERM", "xterm").env("NICOLOG_PROGRESS", progress);
    let mut session = spawn_command(command, Some(60_000)).unwrap();
    session.exp_string("?- ").unwrap();
    session
}

fn press(session: &mut PtySession, keys: &str) {
    session.send(keys).unwrap();
    session.flush().unwrap();
}

#[test]
fn a_pipe_gets_every_answer_and_survives_errors() {
    let input = "colour(C).\nX is foo + 1.\nf(a b).\nnowhere.\nX:\n1..2. fail.\nhalt(3).\ntrue.\n";
    let ran = run(&mut Command::new(&*EXECUTABLE), input.as_bytes());
    assert_eq!(ran.stdout, "C = red ;\nC = green ;\nC = blue.\nX = _:1..2.\nfalse.\n");
    assert_eq!(ran.status, Some(3));
    for cause in ["foo/0", "syntax error", "nowhere/0"] {
        assert!(ran.stderr.contains(cause), "{}", ran.stderr);
    }
}

#[test]
fn a_terminal_gives_more_on_a_semicolon_and_recalls_queries() {
    let mut session = on_terminal("");
    press(&mut session, "colour(C).\r");
    session.exp_string("C = red").unwrap();
    press(&mut session, ";");
    session.exp_string("C = green").unwrap();
    press(&mut session, "\r");
    assert!(!session.exp_string("?- ").unwrap().contains("blue"));

    // Up, then replace the full stop.
    press(&mut session, "\x1b[A\x7f, C @< green.\r");
    session.exp_string("C = blue.").unwrap();
    session.exp_string("?- ").unwrap();
    press(&mut session, "\x04");
    session.exp_eof().unwrap();
}

#[test]
fn lines_that_arrive_together_are_all_read() {
    let mut session = on_terminal("");
    press(&mut session, "X is 6 * 7.\rY is\r5 * 11.\r");
    session.exp_string("X = 42.").unwrap();
    session.exp_string("Y = 55.").unwrap();
}

#[test]
fn a_long_search_shows_progress_and_stops_on_control_c() {
    let mut session = on_terminal("");
    press(&mut session, "pigeons(30).\r");
    session.exp_regex(r"searching for \d+ s: \d+ nodes, \d+ failures").unwrap();
    press(&mut session, "\x03");
    session.exp_string("interrupted").unwrap();
    session.exp_string("?- ").unwrap();
    press(&mut session, "statistics(failures, _Count), _Count > 0.\r");
    session.exp_string("true.").unwrap();
}

#[test]
fn progress_is_silent_when_piped_or_turned_off() {
    let query = "catch(call_with_time_limit(2.5, pigeons(30)), Ball, true).";
    let piped = std::thread::spawn(|| run(&mut Command::new(&*EXECUTABLE), query.as_bytes()));
    let mut session = on_terminal("0");
    press(&mut session, &format!("{query}\r"));
    assert!(!session.exp_string("Ball = time_limit_exceeded").unwrap().contains("searching"));
    let piped = piped.join().unwrap();
    assert_eq!((&*piped.stdout, &*piped.stderr), ("Ball = time_limit_exceeded.\n", ""));
}
