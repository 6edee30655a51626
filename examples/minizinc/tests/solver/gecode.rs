//! Comparisons with Gecode. They are skipped unless MiniZinc and Gecode are installed, and are a sample unless
//! `NICOLOG_SIZE=full`.

use crate::meaning::GLOBALS;
use crate::minizinc::{self, FOLDER};
use crate::random::{Link, cases, forms};
use crate::{SOLVER, printed, run, solutions};
use std::path::{Path, PathBuf};

fn is_full_size() -> bool {
    match std::env::var("NICOLOG_SIZE").unwrap_or_default().as_str() {
        "full" => true,
        "" => false,
        other => panic!("NICOLOG_SIZE can only be `full`, not `{other}`"),
    }
}

/// A file in `models/`, with the data that one of its comments gives.
struct Model {
    path: PathBuf,
    data: String,
    text: String,
}

/// What a solver says of a model.
#[derive(Debug, PartialEq)]
enum Answer {
    Cost(i64),
    Solutions(usize),
}

struct Outcome {
    answer: Answer,
    /// No further or better solution exists.
    is_complete: bool,
    seconds: Option<f64>,
}

/// `label` begins the line that has the data.
fn models(label: &str) -> Vec<Model> {
    let paths = std::fs::read_dir(Path::new(FOLDER).join("models")).unwrap().map(|entry| entry.unwrap().path());
    let with_data = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).ok()?;
        let data = text.lines().find_map(|line| line.strip_prefix(label))?.to_owned();
        Some(Model { path, data, text })
    };
    let mut models: Vec<_> = paths.filter_map(with_data).collect();
    models.sort_by(|one, other| one.path.cmp(&other.path));
    assert!(models.len() >= 20);
    models
}

impl Model {
    fn name(&self) -> &str {
        self.path.file_stem().unwrap().to_str().unwrap()
    }

    fn solve(&self, solver: &str, flags: &[&str]) -> Outcome {
        let printed = minizinc::solve(solver, &[&["--output-objective", "-D", &self.data], flags].concat(), &self.path);
        let last_after = |start| printed.lines().filter_map(|line| line.strip_prefix(start)).next_back();
        Outcome {
            answer: match last_after("_objective = ") {
                Some(cost) => Answer::Cost(cost.trim_end_matches(';').parse().unwrap()),
                None => Answer::Solutions(printed.matches("----------").count()),
            },
            is_complete: printed.contains("==========") || printed.contains("=UNSATISFIABLE="),
            seconds: last_after("%%%mzn-stat: solveTime=").map(|seconds| seconds.parse().unwrap()),
        }
    }

    /// Whether `found` is possible, if `proved` is the last word.
    fn allows(&self, proved: &Answer, found: &Answer) -> bool {
        match (proved, found) {
            (Answer::Cost(best), Answer::Cost(cost)) if self.text.contains("maximize") => cost <= best,
            (Answer::Cost(best), Answer::Cost(cost)) => cost >= best,
            _ => found == proved || *found == Answer::Solutions(0),
        }
    }
}

impl Outcome {
    /// For a run that was asked for one solution, or for the best.
    fn is_finished(&self) -> bool {
        self.is_complete || self.answer == Answer::Solutions(1)
    }

    fn cell(&self) -> String {
        let seconds = self.seconds.filter(|_| self.is_finished());
        let time = seconds.map_or("unfinished".into(), |seconds| format!("{seconds:.3} s"));
        format!("{:>14} {time:>10}", format!("{:?}", self.answer))
    }
}

#[test]
fn counts_and_optima_of_models_are_gecodes() {
    if minizinc::is_skipped("counts and optima of models") {
        return;
    }
    const ALL: &[&str] = &["-a", "--non-unique"];
    const MODES: [&[&str]; 3] = [&[], &["-f"], &["-p", "2"]];
    for (index, model) in models("% check:").iter().enumerate() {
        let theirs = model.solve("gecode", ALL);
        println!("{}: {:?}", model.name(), theirs.answer);
        for mode in if is_full_size() { &MODES[..] } else { &MODES[index % MODES.len()..][..1] } {
            let ours = model.solve("nicolog", &[ALL, mode].concat());
            assert!(ours.is_complete && theirs.is_complete, "{} with {mode:?}", model.name());
            assert_eq!(ours.answer, theirs.answer, "{} with {mode:?}", model.name());
        }
    }
}

/// Gecode refuses some models, and where it differs from brute force it is no guide.
#[test]
fn counts_of_random_flatzinc_are_gecodes() {
    if minizinc::is_skipped("counts of random FlatZinc") {
        return;
    }
    let mut builtins = forms();
    builtins.retain(|&(name, _, link)| {
        let is_global = GLOBALS.iter().any(|global| global.0 == name);
        let gecode_reifies = !matches!(name, "array_bool_xor" | "bool_not");
        !is_global && (link == Link::None || gecode_reifies)
    });
    let (mut agreed, mut refused, mut wrong) = (0, 0, 0);
    for case in cases(builtins, if is_full_size() { 2000 } else { 100 }) {
        let text = format!("{}solve satisfy;", case.text);
        let (ours, theirs) = (run(SOLVER, &["-a"], &text), run("fzn-gecode", &["-a", "-t", "2000"], &text));
        if !theirs.status.success()
            || !theirs.stdout.ends_with(b"=====\n")
            || theirs.stdout.ends_with(b"UNKNOWN=====\n")
        {
            refused += 1;
            continue;
        }
        let [ours, theirs] = [ours, theirs].map(|output| solutions(&printed(output)).len());
        if ours == theirs {
            agreed += 1;
        } else {
            assert_eq!(ours, case.solutions().len(), "Gecode has {theirs} for\n{text}");
            println!("Gecode has {theirs} solutions, and brute force {ours}, for\n{text}");
            wrong += 1;
        }
    }
    println!("{agreed} agree; Gecode refused {refused}, and was wrong about {wrong}");
    assert!(agreed > 4 * (refused + wrong));
}

/// At full size it is a benchmark, and wants `--release` and an idle machine. `NICOLOG_SECONDS` sets another limit.
#[test]
fn in_a_race_neither_solver_contradicts_the_other() {
    if minizinc::is_skipped("the race") {
        return;
    }
    let (step, usual_seconds) = if is_full_size() { (1, 20.0) } else { (4, 1.0) };
    let seconds: f64 = std::env::var("NICOLOG_SECONDS").map_or(usual_seconds, |text| text.parse().unwrap());
    let milliseconds = (seconds * 1000.0).ceil().to_string();
    let (mut ours_finished, mut theirs_finished) = (0, 0);
    for model in models("% race:").iter().step_by(step) {
        let [ours, theirs] = ["nicolog", "gecode"]
            .map(|solver| model.solve(solver, &["-f", "-s", "--solver-time-limit", &milliseconds]));
        println!("{:20} nicolog {}   gecode {}", model.name(), ours.cell(), theirs.cell());
        for (one, other) in [(&ours, &theirs), (&theirs, &ours)] {
            assert!(!one.is_finished() || model.allows(&one.answer, &other.answer), "{}", model.name());
        }
        assert!(!(ours.is_finished() && theirs.is_finished()) || ours.answer == theirs.answer, "{}", model.name());
        ours_finished += u32::from(ours.is_finished());
        theirs_finished += u32::from(theirs.is_finished());
    }
    println!("finished: nicolog {ours_finished}, gecode {theirs_finished}");
}
