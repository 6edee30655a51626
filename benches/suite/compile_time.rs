//! Compile times with the runtime cached, as multiples of `rustc -O` on an empty program.

use crate::measure::{self, Measurement};
use crate::speed::{MODELS, PLAIN};
use crate::systems::{Workshop, source};
use crate::{print_header, print_row};
use nicolog_suite::nicologc;
use std::path::PathBuf;
use std::process::Command;

const FILLER: &str = include_str!("filler.pl");
const FILLER_CLAUSES: usize = 25;

fn clauses(count: usize) -> String {
    let copies = (0..count / FILLER_CLAUSES).map(|copy| FILLER.replace("1234", &copy.to_string()));
    copies.chain(["main :- forall(run(_, Results), writeln(Results)).\n".into()]).collect()
}

fn facts(count: usize) -> String {
    let fact = |index: usize| {
        let [from, to] = [7, 13].map(|step| index * step % (count / 20));
        format!("flight(f{index}, city{from}, 'City {to}', {}, [day({})]).\n", index * 37 % 1440, index % 31)
    };
    (0..count).map(fact).chain(["main :- forall(flight(F, city7, _, _, _), writeln(F)).\n".into()]).collect()
}

fn median(command: &mut Command) -> Measurement {
    let mut runs = [(); 3].map(|()| measure::once(command));
    runs.sort_by(|one, other| one.wall_seconds.total_cmp(&other.wall_seconds));
    let [_, middle, _] = runs;
    middle
}

pub fn report(workshop: &Workshop) {
    let output = workshop.folder.join("compiled");
    let written = |name: &str, text: String| {
        let file = workshop.folder.join(name);
        std::fs::write(&file, text).expect("the target folder is writable");
        file
    };
    let compile = |file: PathBuf| median(nicologc!().arg(file).arg("-o").arg(&output));
    let empty = written("empty.rs", "fn main() {}".into());
    let unit = median(Command::new("rustc").arg("-O").arg(empty).arg("-o").arg(&output));
    let print = |name: String, run: &Measurement| {
        let multiple = format!("{:.1}x", run.wall_seconds / unit.wall_seconds);
        print_row(&[name, format!("{:.2}", run.wall_seconds), multiple, format!("{:.0}", run.megabytes)]);
    };
    print_header(&["Program", "Seconds", "Over empty Rust", "MB"]);
    print("`fn main() {}`".into(), &unit);

    let benchmarks = MODELS.iter().map(|model| ("nicolog", model.0)).chain(PLAIN.map(|name| ("plain", name)));
    let mut runs: Vec<_> = benchmarks.map(|(folder, name)| (name, compile(source(folder, name)))).collect();
    runs.sort_by(|one, other| one.1.wall_seconds.total_cmp(&other.1.wall_seconds));
    for (rank, index) in [("quickest", 0), ("median", runs.len() / 2), ("slowest", runs.len() - 1)] {
        print(format!("The {rank} benchmark, {}", runs[index].0), &runs[index].1);
    }
    for count in [500, 5_000] {
        print(format!("{count} clauses"), &compile(written("clauses.pl", clauses(count))));
    }
    for count in [50_000, 500_000] {
        print(format!("{count} facts"), &compile(written("facts.pl", facts(count))));
    }
}
