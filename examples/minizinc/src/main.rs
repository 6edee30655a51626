//! `fzn-nicolog` solves a FlatZinc file. Rust reads it and prints the solutions; the constraints are in `nicolog/`.
#![forbid(unsafe_code)]

mod read;
mod report;
mod search;
mod watchdog;

mod solver {
    include!(concat!(env!("OUT_DIR"), "/solver.rs"));
}

use clap::Parser;
use nicolog_runtime::{Canceller, Error, Term, ToTerm};
use read::{Goal, Model};
use report::{Ending, Report};
use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Flattened models are far larger than most programs' data. It is only reserved.
const MEMORY_LIMIT: u64 = 8 << 30;
/// Keys of `statistics/2`, with MiniZinc's names for them.
const STATISTICS: [(&str, &str); 4] =
    [("nodes", "nodes"), ("failures", "failures"), ("best_cost", "objective"), ("cost_bound", "objectiveBound")];

/// Solves a FlatZinc model over integers and Booleans.
#[derive(Parser)]
#[command(version, args_override_self = true)]
struct Flags {
    /// The FlatZinc file
    file: PathBuf,
    /// Print all solutions or, when optimising, each better one
    #[arg(short, long)]
    all_solutions: bool,
    /// When optimising, print each better solution
    #[arg(short, long)]
    intermediate: bool,
    /// Stop after N solutions; 0 is all
    #[arg(short, long, value_name = "N")]
    num_solutions: Option<u64>,
    /// Take the search annotations as advice only
    #[arg(short, long)]
    free_search: bool,
    /// Search with N threads; 0 is one for each core
    #[arg(short, long, value_name = "N")]
    parallel: Option<u32>,
    /// Seed the random choices of variables and values
    #[arg(short, long, value_name = "SEED", default_value_t = 0, allow_negative_numbers = true)]
    random_seed: i128,
    /// Print statistics
    #[arg(short, long)]
    statistics: bool,
    /// Stop after this many milliseconds; 0 is never
    #[arg(short, long, value_name = "MS", default_value_t = 0)]
    time_limit: u64,
}

impl Flags {
    fn most_solutions(&self, goal: &Goal) -> u64 {
        match self.num_solutions {
            None if !self.all_solutions && matches!(goal, Goal::Satisfy) => 1,
            None | Some(0) => u64::MAX,
            Some(count) => count,
        }
    }

    fn prints_each_solution(&self, goal: &Goal) -> bool {
        matches!(goal, Goal::Satisfy) || self.all_solutions || self.intermediate || self.num_solutions.is_some()
    }
}

fn main() {
    let flags = Flags::parse();
    let report = Report::new(flags.statistics);
    let Err(cause) = run(&flags, &report);
    report.end(Ending::Error(cause))
}

/// Returns only with an error. Otherwise it ends the process, without the time that freeing a large model takes.
fn run(flags: &Flags, report: &Report) -> Result<Infallible, String> {
    let canceller = Canceller::new();
    let time_limit = (flags.time_limit > 0).then(|| Duration::from_millis(flags.time_limit));
    watchdog::start(time_limit, &canceller, report).map_err(|error| error.to_string())?;
    let model = load(&flags.file)?;
    solve(model, flags, &canceller, report).map_err(|error| format!("{}: {error}", flags.file.display()))
}

fn load(file: &Path) -> Result<Model, String> {
    let path = file.display();
    let bytes = std::fs::read(file).map_err(|error| format!("{path}: {error}"))?;
    read::model(&String::from_utf8_lossy(&bytes)).map_err(|fault| format!("{path}:{}: {}", fault.line, fault.cause))
}

fn solve(model: Model, flags: &Flags, canceller: &Canceller, report: &Report) -> Result<Infallible, Error> {
    let mut machine = solver::machine()?;
    if std::env::var_os("NICOLOG_MEMORY_LIMIT").is_none() {
        // If the system refuses, the usual limit stays.
        _ = machine.set_memory_limit(usize::try_from(MEMORY_LIMIT).unwrap_or(usize::MAX));
    }
    let listener = report.clone();
    machine.register("begin_search", 1, move |call| {
        listener.begin_search(call.get(0)?);
        Ok(true)
    })?;
    let (most, prints_each) = (flags.most_solutions(&model.goal), flags.prints_each_solution(&model.goal));
    let [search, completion] = search::labelings(&model, flags, most > 1);
    let Model { constraints, variables, outputs, largest_constant, .. } = model;
    report.describe(variables.len(), outputs.layout);
    let variables = Term::list((0..variables.len()).map(Term::variable));
    let (constraints, shown) = (Term::list(constraints), Term::list(outputs.terms));
    let problem =
        Term::compound("problem", [constraints, variables, largest_constant.to_term(), search, completion, shown]);

    let mut solutions = solver::solve(&mut machine, &problem).cancel_on(canceller);
    let mut found = 0;
    let ending = loop {
        match solutions.next() {
            Some(Ok(values)) => report.solution(values, prints_each),
            Some(Err(Error::Cancelled)) => break Ending::Stopped,
            Some(Err(error)) => return Err(error),
            None => break Ending::Complete,
        }
        found += 1;
        if found == most {
            break Ending::Stopped;
        }
    };
    drop(solutions);
    for (key, name) in STATISTICS {
        if let Some(value) = solver::statistic(&mut machine, key).next().transpose()? {
            report.statistic(name, value);
        }
    }
    report.end(ending)
}
