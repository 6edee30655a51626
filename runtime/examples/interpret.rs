//! Runs `main/0` of a file of plain clauses in the interpreter: `cargo run --example interpret FILE [DIALECT]`.

use nicolog_runtime::__private::{CALL, DEFAULT_MEMORY_LIMIT, Engine, Outcome, Term, Unwind};
use nicolog_syntax::{Dialect, Reader, Syntax, read_term};

fn run(engine: &mut Engine, goal: Term) {
    match engine.run_once(&CALL, &[goal]) {
        Outcome::Solved => {}
        Outcome::Unwound(Unwind::Ball(ball)) => {
            let ball = engine.load(&ball).unwrap();
            eprintln!("uncaught: {}", engine.describe_ball(ball));
        }
        other => eprintln!("{other:?}"),
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let dialect = arguments.get(2).and_then(|name| Dialect::from_name(name)).unwrap_or_default();
    let (text, syntax) = (std::fs::read_to_string(&arguments[1]).unwrap(), Syntax::new(dialect));
    let mut engine = Engine::new(dialect, DEFAULT_MEMORY_LIMIT).unwrap();
    let loader =
        "(T = (:- initialization(_)) -> true ; T = (:- G) -> G ; dcg_translate_rule(T, C) -> assertz(C) ; assertz(T))";
    let mut reader = Reader::new(&text);
    while let Some(tree) = reader.next_term(&syntax) {
        let (term, _) = engine.build_tree(&tree.unwrap()).unwrap();
        let (goal, variables) = engine.build_tree(&read_term(loader, &syntax).unwrap()).unwrap();
        engine.unify(variables[0], term).unwrap();
        run(&mut engine, goal);
    }
    let goal = engine.atom("main");
    run(&mut engine, goal);
    engine.prolog.streams.flush().unwrap();
}
