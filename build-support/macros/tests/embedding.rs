//! Compiled programs, used as a host would use them.
#![forbid(unsafe_code)]

use nicolog_runtime::{BigInt, Canceller, Domain, Error, Machine, Term, ToTerm};
use std::time::Duration;

mod queens {
    nicolog_macros::nicolog_include!("tests/queens.pl");
}

mod types {
    nicolog_macros::nicolog_include!("tests/types.pl", dialect = "nicolog");
}

fn machine() -> Machine {
    let capture = |machine: &mut Machine| {
        machine.capture_output();
        Ok(())
    };
    types::machine_with(capture).unwrap()
}

fn all<T>(answers: impl Iterator<Item = Result<T, Error>>) -> Vec<T> {
    answers.map(Result::unwrap).collect()
}

fn holds(machine: &mut Machine, query: &str) -> bool {
    machine.once(query).unwrap().is_some()
}

#[test]
fn answers_are_lazy_and_can_be_dropped_or_leaked() {
    let mut machine = machine();
    let query = "setup_call_cleanup(true, (between(1, inf, N), write(N)), write(done))";
    assert_eq!(all(machine.query(query).unwrap().take(2)).len(), 2);
    assert_eq!(machine.take_output(), "started12done");
    let mut answers = machine.query(query).unwrap();
    answers.next();
    std::mem::forget(answers);
    assert!(holds(&mut machine, "ann likes tea."));
    assert_eq!(machine.take_output(), "1done");
}

#[test]
fn entries_carry_every_type_without_quoting() {
    let mut machine = machine();
    let text = "it's \"quoted\"), halt. % \\ \n\0é";
    let big = BigInt::from(7).pow(99);
    let term = Term::compound(text, [big.to_term(), Term::list([]), Term::variable(0), Term::variable(0)]);
    let answers = all(types::echo_all(&mut machine, i64::MIN, -0.5, true, text, "", &term));
    assert_eq!(answers, [(i64::MIN, -0.5, true, text.into(), String::new(), term)]);
    assert_eq!(all(types::reverse_rows(&mut machine, &[vec!["a", "[]"], vec![]])), [[vec!["[]", "a"], vec![]]]);
}

#[test]
fn awkward_names_become_functions() {
    let mut machine = machine();
    assert_eq!(all(types::r#type(&mut machine, &Term::Integer(1))), [Term::Integer(1)]);
    assert_eq!(all(types::machine_(&mut machine)).len(), 1);
    assert_eq!(all(types::digit_1(&mut machine, 10)).len(), 0);
    assert_eq!(all(types::digit_2(&mut machine, 407)), [4, 0, 7]);
    let error = types::self_(&mut machine).next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "expected integer, found a variable in 1..3 that is not fixed");
}

#[test]
fn an_entry_refuses_another_programs_machine() {
    assert_eq!(queens::queens(&mut machine(), 4).collect::<Vec<_>>(), [Err(Error::WrongProgram)]);
}

#[test]
fn machines_run_at_once() {
    let count = |size| {
        let mut machine = queens::machine().unwrap();
        std::thread::spawn(move || all(queens::queens(&mut machine, size)).len())
    };
    assert_eq!([5, 6, 7, 8].map(count).map(|worker| worker.join().unwrap()), [10, 4, 40, 92]);
}

#[test]
fn domains_survive_a_round_trip() {
    let mut machine = machine();
    let variable: Term = machine.once("X : 1..5, X #/= 3").unwrap().unwrap().get("X").unwrap();
    let answer = machine.query_with("X #> 1", &[("X", &variable)]).unwrap().next().unwrap().unwrap();
    assert_eq!(answer.get::<Domain>("X").unwrap().to_string(), "{2,4..5}");
    assert_eq!(answer.get::<i64>("Y"), Err(Error::UnknownVariable("Y".into())));
}

#[test]
fn deep_and_shared_terms_cross_in_both_directions() {
    let mut machine = machine();
    let shared = all(types::nest(&mut machine, 200)).remove(0);
    let copy = all(types::r#type(&mut machine, &shared)).remove(0);
    assert!(copy == shared);
    let deep = (0..300_000).fold(Term::atom("z"), |inner, _| Term::compound("s", [inner]));
    let copy = all(types::r#type(&mut machine, &deep)).remove(0);
    assert!(copy == deep);
    assert_eq!(copy.to_string().len(), 900_001);
}

#[test]
fn deep_expressions_do_not_overflow_a_threads_stack() {
    let mut machine = machine();
    for (name, depth) in [("+", 100_000), ("max", 100_000), ("max", 900), ("*", 200)] {
        let deep = (0..depth).fold(Term::variable(0), |inner, _| Term::compound(name, [inner, Term::Integer(1)]));
        for query in ["term_variables(E, [0]), _ is E", "X : 0..1000000, X #= E"] {
            let answer = machine.query_with(query, &[("E", &deep)]).unwrap().next().unwrap();
            assert!(matches!(answer, Ok(_) | Err(Error::Exception { .. })), "{name}, {depth} deep, in {query}");
        }
    }
}

#[test]
fn a_term_displays_as_text_that_reads_back() {
    let mut machine = machine();
    for text in
        ["1 - (2 - 3) - -4", "(a :- b, c ; d)", "f((a, b), - 1, -(-), (-) = (+))", "[a, \"b\"|c]", "'A b'({x}, 1.0e30)"]
    {
        let mut read = |text: &str| machine.once(&format!("X = ({text})")).unwrap().unwrap().get::<Term>("X").unwrap();
        let term = read(text);
        assert_eq!(read(&term.to_string()), term);
    }
}

#[test]
fn errors_leave_the_machine_usable() {
    let mut machine = machine();
    let mut error = |query| machine.once(query).unwrap_err();
    assert!(matches!(error(""), Error::Syntax { .. }));
    assert!(matches!(error("a b"), Error::Syntax { offset: 2, .. }));
    assert!(error("atom_length(_, _)").to_string().contains("atom_length/2"));
    assert!(error("missing(1)").to_string().contains("missing/1"));
    assert!(matches!(error("7"), Error::Exception { .. }));
    assert_eq!(error("catch(halt(4), _, true)"), Error::Halt(4));
    assert_eq!(error("X = f(X)"), Error::CyclicTerm);
    assert_eq!(error("findall(X, (member(X, [1, 2]), halt), _)"), Error::Halt(0));
    assert!(holds(&mut machine, "findall(X, member(X, [1, 2]), [1, 2])"));
}

#[test]
fn limits_end_one_query_and_spare_the_next() {
    let mut machine = machine();
    let moment = Duration::from_millis(5);
    for endless in ["catch((repeat, fail), _, true)", "sleep(1000)", "call_with_time_limit(1000, (repeat, fail))"] {
        assert_eq!(machine.query(endless).unwrap().time_limit(moment).collect::<Vec<_>>(), [Err(Error::TimeLimit)]);
    }
    assert_eq!(machine.query("grow([])").unwrap().memory_limit(1 << 20).next(), Some(Err(Error::MemoryLimit)));
    assert_eq!(all(machine.query("true").unwrap().time_limit(Duration::MAX)).len(), 1);
    assert!(holds(&mut machine, "\\+ \\+ length(_, 1000000)"));
}

#[test]
fn an_abandoned_capture_does_not_swallow_later_output() {
    let mut machine = machine();
    assert_eq!(machine.once("with_output_to(atom(_), halt)"), Err(Error::Halt(0)));
    assert!(holds(&mut machine, "write(' and seen')"));
    assert_eq!(machine.take_output(), "started and seen");
}

#[test]
fn a_search_is_cancelled_from_another_thread() {
    let (mut machine, canceller) = (queens::machine().unwrap(), Canceller::new());
    let (has_begun, begun) = std::sync::mpsc::channel();
    machine.register("begin", 0, move |_| Ok(has_begun.send(()).is_ok())).unwrap();
    std::thread::scope(|scope| {
        let mut answers = machine.query("begin, queens(40, _), fail").unwrap().cancel_on(&canceller);
        let worker = scope.spawn(move || answers.next());
        begun.recv().unwrap();
        canceller.cancel();
        assert_eq!(worker.join().unwrap(), Some(Err(Error::Cancelled)));
    });
    canceller.cancel();
    assert_eq!(all(queens::queens(&mut machine, 4)).len(), 2);
}

#[test]
fn closures_succeed_fail_throw_and_panic() {
    let mut machine = machine();
    let lookup = |call: &mut nicolog_runtime::Call| match call.get::<String>(0)?.as_str() {
        "absent" => Ok(false),
        "thrown" => Err(Error::throw(Term::atom("ball"))),
        "panic" => panic!("on purpose"),
        key => {
            call.set(1, key.len());
            Ok(true)
        }
    };
    machine.register("lookup", 2, |_| Ok(false)).unwrap();
    machine.register("lookup", 2, lookup).unwrap();
    assert_eq!(machine.once("catch(lookup(panic, _), _, true)"), Err(Error::Panic("on purpose".into())));
    assert_eq!(all(types::total(&mut machine, &["one", "three"])), [8]);
    assert!(holds(&mut machine, "\\+ lookup(absent, _), \\+ lookup(one, 4), X : 1..9, lookup(one, X), X == 3"));
    assert!(holds(&mut machine, "catch((lookup(thrown, _), fail), ball, true)"));
    assert!(holds(&mut machine, "catch((lookup(1, _), fail), error(type_error(text, 1), _), true)"));
    assert!(machine.register("nest", 2, lookup).unwrap_err().to_string().contains("permission"));
}

#[test]
fn a_closure_can_give_back_the_variables_that_it_got() {
    let mut machine = machine();
    let wrap = |call: &mut nicolog_runtime::Call| {
        call.set(1, [call.get::<Term>(0)?, Term::variable(99)]);
        Ok(true)
    };
    machine.register("wrap", 2, wrap).unwrap();
    assert!(holds(&mut machine, "wrap(f(X), [f(Y), Z]), X == Y, X \\== Z"));
}

#[test]
fn a_panic_through_the_engine_retires_the_machine() {
    struct Faulty;
    impl std::io::Read for Faulty {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("on purpose")
        }
    }
    let mut machine = machine();
    machine.set_input(Faulty);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| machine.once("get_char(_)"))).is_err());
    assert_eq!(machine.once("true"), Err(Error::Broken));
}
