//! The command as its users meet it: options, outputs, missing tools and the cache.
#![cfg(unix)]

use nicolog_suite::{folder, nicologc, run, succeed};
use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

const HELLO: &str = "main :- write(hello), nl.\n";

fn compiler(folder: &TempDir, arguments: &[&str]) -> Command {
    let mut compiler = nicologc!();
    compiler.current_dir(folder.path()).args(arguments);
    compiler
}

#[track_caller]
fn is_refused(command: &mut Command, reason: &str) {
    let finished = run(command, b"");
    assert!(matches!(finished.status, Some(1 | 2)) && finished.stderr.contains(reason), "{finished:?}");
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
}

#[test]
fn the_executable_is_named_after_the_first_file_and_needs_no_environment() {
    let folder = folder(&[("my prög.pl", "go :- greeting(X), write(X).\n"), ("-more.pl", "greeting(hi).\n")]);
    succeed(&mut compiler(&folder, &["my prög.pl", "./-more.pl", "--goal", "go", "--no-top-level"]));
    assert_eq!(succeed(Command::new(folder.path().join("my prög")).env_clear()).stdout, "hi");
    assert_eq!(entries(folder.path()).len(), 3);
}

#[test]
fn a_source_is_never_overwritten() {
    let files = [("a.pl", ":- include('part.txt').\n"), ("part.txt", HELLO), ("bare", HELLO), ("other.pl", HELLO)];
    let folder = folder(&files);
    symlink("a.pl", folder.path().join("soft")).unwrap();
    fs::hard_link(folder.path().join("a.pl"), folder.path().join("hard")).unwrap();
    for output in ["./a.pl", "part.txt", "soft", "hard", "other.pl"] {
        is_refused(&mut compiler(&folder, &["a.pl", "-o", output]), "overwrite a source");
    }
    is_refused(&mut compiler(&folder, &["a.pl", "--emit", "rust", "-o", "part.txt"]), "overwrite a source");
    is_refused(&mut compiler(&folder, &["bare"]), "overwrite a source");
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn bad_requests_are_explained_and_leave_the_old_output() {
    let folder = folder(&[("a.pl", HELLO), ("bad.pl", "main :- (.\n"), ("bad", "old"), ("f.c", "")]);
    let requests: [(&[&str], &str); 10] = [
        (&["a.pl", "--no-optimize=fusion,magic"], "there is no rewrite `magic`"),
        (&["bad.pl"], "bad.pl:1:"),
        (&["missing.pl"], "missing.pl"),
        (&["a.pl", "missing.c"], "cannot read missing.c"),
        (&["f.c"], "only C files"),
        (&["a.pl", "-o", "nowhere/a"], "there is no folder nowhere"),
        (&["a.pl", "-o", "."], "it is a folder"),
        (&["a.pl", "--", "8"], "needs --run"),
        (&["a.pl", "--run", "--check"], "cannot be used with"),
        (&["a.pl", "--goal", "foo("], "--goal"),
    ];
    for (arguments, reason) in requests {
        is_refused(&mut compiler(&folder, arguments), reason);
    }
    is_refused(compiler(&folder, &["a.pl"]).env("NICOLOG_PROFILE", "fast"), "NICOLOG_PROFILE");
    assert_eq!(fs::read_to_string(folder.path().join("bad")).unwrap(), "old");
    assert_eq!(entries(folder.path()).len(), 4);
}

#[test]
fn checking_and_emitting_need_no_rustc() {
    let folder = folder(&[("a.pl", "main :- X : 1..5, X #< Y + 2, write(Y).\n")]);
    let without_tools = |arguments| succeed(compiler(&folder, arguments).env_clear()).stdout;
    assert_eq!(without_tools(&["a.pl", "--check"]), "");
    assert!(without_tools(&["a.pl", "--emit", "pc", "--no-specialize"]).contains("X $"));
    let code = without_tools(&["a.pl", "--emit", "rust"]);
    assert!(code.contains("a.pl:1") && code.contains("fn main()"));
    assert_eq!(entries(folder.path()).len(), 1);
    assert_eq!(without_tools(&["a.pl", "--emit", "rust", "-o", "a.rs"]), "");
    assert_eq!(fs::read_to_string(folder.path().join("a.rs")).unwrap(), code);
}

#[test]
fn missing_tools_and_an_unwritable_cache_say_what_to_do() {
    let folder = folder(&[("a.pl", HELLO)]);
    let rustc = Path::new(env!("CARGO")).with_file_name("rustc");
    let mut command = compiler(&folder, &["a.pl"]);
    is_refused(command.env("NICOLOG_CACHE_DIR", "a.pl/cache"), "set NICOLOG_CACHE_DIR");
    is_refused(command.env("NICOLOG_CACHE_DIR", "cache").env("PATH", "").env_remove("RUSTC"), "install Rust");
    is_refused(command.env("RUSTC", rustc), "build-essential");
}

#[test]
fn run_passes_arguments_input_and_status_and_compiles_only_after_a_change() {
    let program = ":- initialization(main, main).\nmain(Arguments) :- read(X), print(X-Arguments), halt(7).\n";
    let folder = folder(&[("a.pl", program)]);
    let mut command = compiler(&folder, &["a.pl", "--run", "--", "--help", "two words"]);
    let first = run(&mut command, b"input.");
    assert_eq!((first.status, first.stdout.as_str()), (Some(7), "input-['--help','two words']"), "{}", first.stderr);
    // With no scratch folder, a compilation cannot succeed.
    assert_eq!(run(command.env("TMPDIR", "missing"), b"input.").stdout, first.stdout);
    fs::write(folder.path().join("a.pl"), HELLO).unwrap();
    is_refused(&mut command, "scratch files");
    assert_eq!(entries(folder.path()).len(), 1);
}

#[test]
fn c_functions_are_predicates() {
    let (program, functions) = (include_str!("foreign/program.pl"), include_str!("foreign/functions.c"));
    let folder = folder(&[("a.pl", program), ("the functions.c", functions), ("answer.h", "#define ANSWER 41\n")]);
    let mut command = compiler(&folder, &["a.pl", "the functions.c", "--run"]);
    assert!(succeed(&mut command).stdout.contains("41"));
    fs::write(folder.path().join("answer.h"), "#define ANSWER 42\n").unwrap();
    assert_eq!(succeed(&mut command).stdout, include_str!("foreign/program.out"));
    fs::write(folder.path().join("answer.h"), "nonsense").unwrap();
    is_refused(&mut command, "the C compiler rejected the functions.c");
    is_refused(&mut compiler(&folder, &["a.pl"]), "`gcd`");
}

#[test]
#[cfg(target_os = "linux")]
fn c_flags_may_need_the_linker_and_a_static_executable_needs_no_loader() {
    let program = ":- foreign(twice(+integer, -integer)).\nmain :- twice(21, X), write(X).\n";
    let function = "int twice(long n, long *result) { *result = 2 * n; return 1; }\n";
    let folder = folder(&[("a.pl", program), ("twice.c", function)]);
    let build = |flags: &str, options: &[&str]| {
        let mut command = compiler(&folder, &["a.pl", "twice.c"]);
        succeed(command.args(options).env("CFLAGS", flags).env("NICOLOG_PROFILE", "debug"));
        assert_eq!(succeed(Command::new(folder.path().join("a")).current_dir(folder.path())).stdout, "42");
        let executable = fs::read(folder.path().join("a")).unwrap();
        executable[..4096].windows(4).any(|bytes| bytes == b"/ld-")
    };
    assert!(build("-flto --coverage -fsanitize=address,undefined", &[]));
    assert!(!build("", &["--static"]));
}

#[test]
fn emitted_rust_has_plain_tests_and_names() {
    let program = "main :-\n    [X, Y] : 0..9,\n    B #= (X + 2 #=< Y), B + (Y + 3 #=< X) #= 1, write(B).\n";
    let code = succeed(&mut compiler(&folder(&[("a.pl", program)]), &["a.pl", "--emit", "rust"])).stdout;
    assert!(code.contains("BUILTIN_COLON_2") && code.contains("IN_MAIN_0_LINE_3") && !code.contains("!("), "{code}");
}

#[test]
fn the_runtime_is_built_once_for_two_compilations_and_again_when_damaged() {
    let folder = folder(&[("a.pl", HELLO)]);
    let cache = folder.path().join("cache");
    let compile = |output| {
        let mut command = compiler(&folder, &["a.pl", "-o", output]);
        command.env("NICOLOG_CACHE_DIR", &cache).env("NICOLOG_PROFILE", "debug");
        // None of these may reach the runtime's build.
        command.env("RUSTFLAGS", "--nonsense").env("CARGO_BUILD_TARGET", "nonsense").env("CARGO_HOME", "missing");
        let messages = succeed(&mut command).stderr;
        assert_eq!(succeed(&mut Command::new(folder.path().join(output))).stdout, "hello\n");
        messages
    };
    let messages = std::thread::scope(|scope| {
        ["one", "two"].map(|output| scope.spawn(move || compile(output))).map(|thread| thread.join().unwrap()).concat()
    });
    assert_eq!(messages.matches("building the runtime").count(), 1, "{messages}");
    assert_eq!(compile("three"), "");

    // Damage that keeps the size and the time shows only when rustc trips over it.
    let library = entries(&cache.join("runtimes"))[0].join("libnicolog_runtime.rlib");
    let before = library.metadata().unwrap();
    fs::write(&library, vec![0; before.size() as usize]).unwrap();
    fs::File::open(&library).unwrap().set_modified(before.modified().unwrap()).unwrap();
    assert!(compile("four").contains("damaged"));
}
