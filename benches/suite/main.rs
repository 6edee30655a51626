//! `cargo bench` times the programs in `benches/programs` beside each peer that is installed, checks that all print the
//! same, and prints Markdown tables. `cargo bench -- NAME...` runs those sections alone.

mod chart;
mod compile_time;
mod editing;
mod hard;
mod measure;
mod reals;
mod scaling;
mod speed;
mod systems;
mod workers;

use systems::Workshop;

type Section = fn(&Workshop);

const SECTIONS: [(&str, Section); 12] = [
    ("constraints", speed::constraints),
    ("plain", speed::plain),
    ("weak", speed::weak_spots),
    ("clpfd", speed::clpfd),
    ("specialisation", speed::specialisation),
    ("hard", hard::report),
    ("workers", workers::measured),
    ("simulation", workers::simulated),
    ("editing", editing::report),
    ("reals", reals::report),
    ("scaling", scaling::report),
    ("compilation", compile_time::report),
];

fn main() {
    let (flags, wanted): (Vec<String>, Vec<String>) = std::env::args().skip(1).partition(|it| it.starts_with('-'));
    // `cargo test --all-targets` runs this too, without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    let names = SECTIONS.map(|section| section.0);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        stop(&format!("there is no section `{unknown}`; the sections are {}", names.join(", ")));
    }
    let workshop = Workshop::new();
    for (name, report) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            println!("\n## {name}\n");
            report(&workshop);
        }
    }
}

fn stop(reason: &str) -> ! {
    eprintln!("error: {reason}");
    std::process::exit(1)
}

fn print_header(columns: &[&str]) {
    println!("| {} |\n|---|{}", columns.join(" | "), "---:|".repeat(columns.len() - 1));
}

fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
