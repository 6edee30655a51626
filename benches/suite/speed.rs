//! The sections that time executables.

use crate::measure::{self, Measurement, in_turn};
use crate::systems::{Workshop, source};
use crate::{chart, print_header, print_row};
use nicolog_suite::project_path;

/// Each model, its arguments, and whether Gecode has it.
pub const MODELS: [(&str, &str, bool); 10] = [
    ("queens", "13", true),
    ("queens_pc", "13", true),
    ("alpha", "10", true),
    ("schur", "1000", true),
    ("adder", "8", true),
    ("magic", "200", true),
    ("bridge", "500", false),
    ("squares", "3 25", false),
    ("golomb", "9", true),
    ("products", "200", true),
];
pub const PLAIN: [&str; 5] = ["nrev", "tak", "backtrack", "derive", "database"];

type Run = Option<Measurement>;

fn seconds(run: &Run) -> String {
    run.as_ref().map_or(String::new(), |run| format!("{:.3}", run.cpu_seconds))
}

fn megabytes(run: &Run) -> String {
    run.as_ref().map_or(String::new(), |run| format!("{:.0}", run.megabytes))
}

fn speed_up(ours: &Run, theirs: &Run) -> Option<f64> {
    Some(theirs.as_ref()?.cpu_seconds / ours.as_ref()?.cpu_seconds)
}

fn times(ratio: Option<f64>) -> String {
    ratio.map_or(String::new(), |ratio| format!("{ratio:.*}x", if ratio < 20.0 { 2 } else { 0 }))
}

fn print_mean(over: &str, ratios: impl Iterator<Item = Option<f64>>) {
    let logarithms: Vec<f64> = ratios.flatten().map(f64::ln).collect();
    let mean = (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp());
    println!("\nGeometric mean over {over}: {}", mean.map_or("not installed".into(), |mean| times(Some(mean))));
}

pub fn constraints(workshop: &Workshop) {
    print_header(&[
        "Model",
        "nicologc",
        "`gnu` dialect",
        "gplc",
        "Gecode",
        "Over gplc",
        "Over Gecode",
        "MB",
        "gplc MB",
    ]);
    let mut rows = Vec::new();
    for (name, arguments, is_in_gecode) in MODELS {
        let twin = source("gnu", name);
        let is_portable = !twin.with_extension("fd").exists();
        let commands = [
            workshop.nicologc(&source("nicolog", name), &[], arguments),
            is_portable.then(|| workshop.nicologc(&twin, &["--dialect", "gnu"], arguments)).flatten(),
            workshop.gplc(&twin, arguments),
            is_in_gecode.then(|| workshop.gecode(name, arguments)).flatten(),
        ];
        let runs = in_turn(name, commands);
        let [ours, _, gplc, gecode] = &runs;
        let ratios = [speed_up(ours, gplc), speed_up(ours, gecode)];
        let label = [format!("{name} {arguments}")];
        print_row(
            &[&label[..], &runs.each_ref().map(seconds), &ratios.map(times), &[ours, gplc].map(megabytes)].concat(),
        );
        rows.push((name, ratios));
    }
    print_mean("gplc", rows.iter().map(|row| row.1[0]));
    print_mean("Gecode", rows.iter().map(|row| row.1[1]));
    print_mean("the faster peer", rows.iter().map(|row| row.1.into_iter().flatten().reduce(f64::min)));
    let picture = workshop.folder.join("speed.svg");
    std::fs::write(&picture, chart::draw(["GNU Prolog", "Gecode"], &rows)).expect("the target folder is writable");
    println!("\nThe chart is in {}", picture.display());
}

pub fn plain(workshop: &Workshop) {
    print_header(&["Program", "nicologc", "gplc", "swipl", "Over gplc", "Over swipl", "MB", "gplc MB"]);
    let mut rows = Vec::new();
    for name in PLAIN {
        let file = source("plain", name);
        let runs =
            in_turn(name, [workshop.nicologc(&file, &[], ""), workshop.gplc(&file, ""), workshop.swipl(&file, "true")]);
        let [ours, gplc, swipl] = &runs;
        let ratios = [speed_up(ours, gplc), speed_up(ours, swipl)];
        print_row(
            &[&[name.into()][..], &runs.each_ref().map(seconds), &ratios.map(times), &[ours, gplc].map(megabytes)]
                .concat(),
        );
        rows.push(ratios);
    }
    print_mean("gplc", rows.iter().map(|row| row[0]));
    print_mean("swipl", rows.iter().map(|row| row[1]));
}

/// The kinds of program that gain least on GNU Prolog. Both compile the same file.
pub fn weak_spots(workshop: &Workshop) {
    print_header(&["Program", "nicologc", "gplc", "Over gplc"]);
    for name in ["grammar", "terms", "members", "coins", "built", "reified"] {
        let file = source("weak", name);
        let [ours, gplc] =
            in_turn(name, [workshop.nicologc(&file, &["--dialect", "gnu"], ""), workshop.gplc(&file, "")]);
        print_row(&[name.into(), seconds(&ours), seconds(&gplc), times(speed_up(&ours, &gplc))]);
    }
}

pub fn clpfd(workshop: &Workshop) {
    print_header(&["Model", "nicologc", "swipl", "Over swipl"]);
    let entries = std::fs::read_dir(project_path("benches/programs/swi")).expect("the models are in the checkout");
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "pl"));
    files.sort();
    let mut ratios = Vec::new();
    for file in files {
        let name = file.file_stem().unwrap_or_default().display().to_string();
        let [ours, swipl] =
            in_turn(&name, [workshop.nicologc(&file, &["--goal", "go"], ""), workshop.swipl(&file, "go")]);
        let ratio = speed_up(&ours, &swipl);
        print_row(&[name, seconds(&ours), seconds(&swipl), times(ratio)]);
        ratios.push(ratio.filter(|_| swipl.is_some_and(|run| run.cpu_seconds > 1.0)));
    }
    print_mean("swipl, where it takes over a second", ratios.into_iter());
}

pub fn specialisation(workshop: &Workshop) {
    print_header(&["Model", "Default", "`--no-specialize`", "Gain"]);
    for (name, arguments) in [("products", "200"), ("signed", "200"), ("queens", "13"), ("bridge", "500")] {
        let build = |flags: &[&str]| workshop.nicologc(&source("nicolog", name), flags, arguments);
        let [on, off] = in_turn(name, [build(&[]), build(&["--no-specialize"])]);
        print_row(&[format!("{name} {arguments}"), seconds(&on), seconds(&off), times(speed_up(&on, &off))]);
    }
}

pub fn posting(workshop: &Workshop) {
    print_header(&["Model", "Constraints", "Seconds", "MB"]);
    for balls in [1000_u64, 3163] {
        let command = workshop.nicologc(&source("nicolog", "schur"), &[], &balls.to_string());
        let run = command.map(|mut command| measure::once(&mut command));
        let constraints = balls + 3 * (balls * balls / 4);
        print_row(&[format!("schur {balls}"), constraints.to_string(), seconds(&run), megabytes(&run)]);
    }
}
