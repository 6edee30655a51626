//! Many queries on one machine. For a million of them:
//! `NICOLOG_SIZE=full cargo test --release -p nicolog-runtime --test soak -- --nocapture`.
#![cfg(target_os = "linux")]

mod support;

use nicolog_runtime::{Canceller, Error, Machine};
use std::time::Duration;
use support::{count, kibibytes};

const ORDINARY: &str = "atom_concat(Key, '-seen', Name), assertz(seen(Name)), nb_setval(latest, f(Name)), \
                        [X, Y] : 1..9, X + Y #= 12, label([X, Y]), retract(seen(Name)), write(Name)";
const ENDLESS: &str = "repeat, setup_call_cleanup(open('/dev/null', read, S), (between(1, 50, N), atom_concat(Key, N, _)), \
                       close(S)), fail";

fn ask(machine: &mut Machine, number: usize, oversized: &[(i64, i64)]) {
    let key = format!("{number:036}");
    let inputs: &[(&str, &dyn nicolog_runtime::ToTerm)] = &[("Key", &key)];
    match number % 1000 {
        100 | 600 => {
            let mut answers = machine.query_with(ENDLESS, inputs).unwrap().time_limit(Duration::from_millis(1));
            assert_eq!(answers.next(), Some(Err(Error::TimeLimit)));
        }
        200 => std::thread::scope(|scope| {
            let canceller = Canceller::new();
            let mut answers = machine.query_with(ENDLESS, inputs).unwrap().cancel_on(&canceller);
            scope.spawn(move || {
                std::thread::sleep(Duration::from_micros(500));
                canceller.cancel();
            });
            assert_eq!(answers.next(), Some(Err(Error::Cancelled)));
        }),
        300 if number % 10_000 == 300 => {
            let outcome =
                machine.query_with("length(L, _)", &[("L", &oversized)]).and_then(|mut it| it.next().unwrap());
            assert_eq!(outcome.err(), Some(Error::MemoryLimit));
        }
        _ => {
            let answers = machine.query_with(ORDINARY, inputs).unwrap();
            let answer = answers.memory_limit(8 << 20).time_limit(Duration::from_secs(60)).next().unwrap().unwrap();
            assert_eq!(answer.get::<i64>("X"), Ok(3));
            assert_eq!(machine.take_output(), key + "-seen");
        }
    }
}

#[test]
fn many_queries_leave_memory_and_files_as_a_thousand_did() {
    let oversized: Vec<(i64, i64)> = (0..1_000_000).map(|number| (number, number)).collect();
    let mut machine = Machine::new().unwrap();
    machine.set_memory_limit(16 << 20).unwrap();
    machine.capture_output();
    let mut run = |numbers: std::ops::Range<usize>| {
        numbers.clone().for_each(|number| ask(&mut machine, number, &oversized));
        let (resident, files) = (kibibytes("VmRSS"), count("fd"));
        println!("after {} queries: {resident} KiB resident, {files} open files", numbers.end);
        (resident, files)
    };
    let (resident, files) = run(0..1000);
    let stages = if std::env::var_os("NICOLOG_SIZE").is_some_and(|size| size == "full") { 3 } else { 1 };
    for numbers in [1000..10_000, 10_000..100_000, 100_000..1_000_000].into_iter().take(stages) {
        let now = run(numbers);
        // The atoms that wait for the next collection, and the allocator's spare blocks, come and go.
        assert!(now.0 < resident + (4 << 10) && now.1 == files);
    }
}
