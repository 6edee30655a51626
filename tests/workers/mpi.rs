//! Three ranks on this machine, over shared memory. `MPICC` and `MPIRUN` name another MPI than the usual one.

use super::{MODELS, compiled, search};
use nicolog_suite::{assert_same_lines, nicologc, project_path, run, seed_and_cases, succeed};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Duration;

static SEARCHES_FOR_MPI: LazyLock<PathBuf> =
    LazyLock::new(|| compiled("tests/workers/searches.pl", "searches-mpi", &["--mpi"]));
static MODELS_FOR_MPI: LazyLock<PathBuf> =
    LazyLock::new(|| compiled("tests/learning/models.pl", "models-mpi", &["--mpi"]));

/// Open MPI's settings. Other launchers need none.
const SETTINGS: [(&str, &str); 10] = [
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
    ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"),
    // On a busy machine, giving up the processor at every look for a message takes minutes.
    ("OMPI_MCA_mpi_yield_when_idle", "0"),
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "self,vader"),
    ("OMPI_MCA_btl_vader_single_copy_mechanism", "none"),
    ("OMPI_MCA_oob_tcp_if_include", "127.0.0.1/8"),
    ("OMPI_MCA_plm", "isolated"),
];

fn tool(variable: &str, usual: &str) -> Command {
    Command::new(std::env::var(variable).unwrap_or(usual.into()))
}

/// The test harness hides what `eprintln!` writes.
fn is_skipped(test: &str) -> bool {
    let is_missing =
        [tool("MPICC", "mpicc"), tool("MPIRUN", "mpirun")].iter_mut().any(|it| it.arg("--version").output().is_err());
    if is_missing {
        _ = writeln!(std::io::stderr(), "skipped, because MPI is not installed: {test}");
    }
    is_missing
}

fn mpirun(ranks: &str, executable: &Path) -> Command {
    let mut command = tool("MPIRUN", "mpirun");
    command.envs(SETTINGS).args(["-n", ranks]).arg(executable);
    command
}

#[test]
fn three_ranks_print_what_one_worker_does() {
    if is_skipped("three ranks") {
        return;
    }
    let alone = succeed(Command::new(&*MODELS).args(seed_and_cases(100)));
    for learn in ["", "always"] {
        let settings = [("NICOLOG_SPLIT", "always"), ("NICOLOG_LEARN", learn)];
        let split = succeed(mpirun("3", &MODELS_FOR_MPI).args(seed_and_cases(100)).envs(settings));
        assert_same_lines(&split.stdout, &alone.stdout, &format!("NICOLOG_LEARN={learn}"));
    }
    let long = search("long", "1", "");
    assert_eq!(succeed(mpirun("3", &SEARCHES_FOR_MPI).arg("long").env("NICOLOG_WORKERS", "2")).stdout, long);
    assert_eq!(succeed(Command::new(&*SEARCHES_FOR_MPI).arg("long")).stdout, long);
}

#[test]
fn simulated_ranks_print_the_same() {
    if is_skipped("simulated ranks") {
        return;
    }
    let simulated = succeed(Command::new(&*SEARCHES_FOR_MPI).arg("long").env("NICOLOG_SIMULATE", "40,20"));
    assert_eq!(simulated.stdout, search("long", "1", ""));
    let orders: u32 = simulated.stderr.split_whitespace().nth_back(1).unwrap().parse().unwrap();
    assert!(simulated.stderr.starts_with("simulated: ") && orders > 100, "{}", simulated.stderr);
}

#[test]
fn a_rank_that_dies_fails_the_job() {
    if is_skipped("a rank that dies") {
        return;
    }
    // Each rank says which it is, and which process, and then becomes the program.
    let script = r#"echo "${OMPI_COMM_WORLD_RANK:-$PMI_RANK} $$"; exec "$0" endless"#;
    let mut command = mpirun("3", Path::new("sh"));
    command
        .args(["-c", script])
        .arg(&*SEARCHES_FOR_MPI)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut job = command.spawn().unwrap();
    let mut output = BufReader::new(job.stdout.take().unwrap());
    let lines: Vec<String> = output.by_ref().lines().take(4).map(Result::unwrap).collect();
    assert!(lines.contains(&"started".into()), "{lines:?}");
    let victim = lines.iter().find_map(|line| line.strip_prefix("2 ")).unwrap();
    std::thread::sleep(Duration::from_millis(300));
    succeed(Command::new("sh").args(["-c", "kill -KILL $0", victim]));
    let mut rest = String::new();
    output.read_to_string(&mut rest).unwrap();
    let finished = job.wait_with_output().unwrap();
    assert!(!finished.status.success());
    assert!(!rest.lines().any(|line| line.parse::<u64>().is_ok()), "it printed a count: {rest}");
    assert!(!rest.is_empty() || !finished.stderr.is_empty(), "it gave no error");
}

#[test]
fn different_executables_refuse_to_work_together() {
    if is_skipped("different executables") {
        return;
    }
    let finished = run(mpirun("1", &SEARCHES_FOR_MPI).args(["long", ":", "-n", "2"]).arg(&*MODELS_FOR_MPI), b"");
    assert!(matches!(finished.status, Some(1..)) && finished.stdout.is_empty(), "{finished:?}");
    assert!(finished.stderr.contains("error: the ranks run different executables"), "{}", finished.stderr);
}

#[test]
fn without_mpicc_the_compiler_says_what_to_install() {
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("workers-no-mpi");
    let mut command = nicologc!();
    command
        .arg(project_path("tests/workers/searches.pl"))
        .args(["--mpi", "-o"])
        .arg(&output)
        .env("MPICC", "no-such-mpicc");
    let finished = run(&mut command, b"");
    assert!(finished.status == Some(1) && !output.exists());
    assert!(finished.stderr.contains("`no-such-mpicc` was not found") && finished.stderr.contains("libopenmpi-dev"));
}

#[test]
fn other_executables_know_nothing_of_mpi() {
    let bytes = std::fs::read(&*MODELS).unwrap();
    for word in ["libmpi", "MPI_Init", "NICOLOG_SIMULATE"] {
        assert!(!bytes.windows(word.len()).any(|window| window == word.as_bytes()), "{word}");
    }
}

/// A model with a propagator that cannot travel is searched by rank 0 alone, which no output shows.
#[test]
fn every_propagator_can_travel() {
    let mut count = 0;
    for folder in ["constraint", "global_constraints"].map(|name| project_path("runtime/src/solver").join(name)) {
        let table = std::fs::read_to_string(folder.join("mod.rs")).unwrap();
        for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let (text, module) = (std::fs::read_to_string(&file).unwrap_or_default(), file.file_stem().unwrap());
            for name in text.lines().filter_map(|line| line.strip_prefix("impl Propagator for ")?.strip_suffix(" {")) {
                let is_listed = table.contains(&format!("{}::CODECS", module.display()));
                assert!(is_listed && text.contains(&format!("Codec::of::<{name}>()")), "{name} has no codec");
                count += 1;
            }
        }
    }
    assert!(count > 10);
}
