//! Known closures become direct code, and few predicates stay open.

use crate::listing::{clauses, count_goals, open};
use crate::{load, load_files};
use nicologc::load::LoadOptions;
use nicologc::program::{GoalKind, Program};

const EACH: &str = "each([], _). each([X|Xs], G) :- call(G, X), each(Xs, G).";

fn meta_goals(program: &Program) -> usize {
    count_goals(program, |kind| matches!(kind, GoalKind::Meta { .. }))
}

#[test]
fn a_predicate_is_copied_for_its_closure() {
    let program = load(&format!("main :- each([1], p(A)), each([2], p(_)), nl(A). p(_, _). {EACH}")).clean();
    assert_eq!(clauses(&program, "main"), ["main :- <each>(.(1,[]),A), <each>(.(2,[]),_1), nl(A)"]);
    assert_eq!(clauses(&program, "each"), ["<each>([],A) :- true", "<each>(.(X,Xs),A) :- p(A,X), <each>(Xs,A)"]);
}

#[test]
fn a_cut_in_a_closure_stays_local() {
    let program = load("main :- run(!). run(G) :- G, write(G).").clean();
    assert_eq!(clauses(&program, "run"), ["<run> :- (! *-> true ; fail), write(!)"]);
}

#[test]
fn constraints_in_closures_are_compiled() {
    let program = load(
        "main :- maplist(#\\=(X), [_]), findall(Y, (Y #> X, !), _), catch(X #= 1, _, X #= 2),
                 foldl([A, B, C]>>(C #= A + B), [1], 0, _), maplist(maplist(#<(0)), [[X]]).",
    )
    .clean();
    assert_eq!(count_goals(&program, |kind| matches!(kind, GoalKind::Constraint(_))), 6);
    assert_eq!((meta_goals(&program), open(&program).len()), (0, 0));
}

#[test]
fn only_the_library_clause_that_applies_is_compiled() {
    let program = load("main :- aggregate_all(bag(X), p(X), _). p(_).").clean();
    assert_eq!(count_goals(&program, |kind| matches!(kind, GoalKind::Builtin(name, _) if &**name == "$open_bag")), 1);
    assert!(clauses(&program, "main")[0].contains("(p(X), $add_to_bag("));
}

#[test]
fn a_lambda_copies_what_is_not_free() {
    let program = load("main :- p(F, G, _), call({F}/[X]>>p(F, G, X), 1). p(_, _, _).").clean();
    let lambda = "<lambda>(F,_2,X) :- (atomic(_2) -> =(G,_2) ; copy_term_nat(v(F,_2),v(F,G))), p(F,G,X)";
    assert_eq!(clauses(&program, "main")[1], lambda);
}

#[test]
fn copying_ends_when_a_closure_grows() {
    let program = load("main :- grow(true). grow(G) :- G, grow((G, G)), grow((G ; G)).").clean();
    assert!(program.predicates.len() < 100 && meta_goals(&program) > 0);
}

#[test]
fn only_what_a_hidden_goal_could_name_is_open() {
    let opened = |main: &str| open(&load(&format!("main :- {main}. p. q. r(p).")).clean());
    assert_eq!(opened("r(X), write(X)"), [""; 0]);
    assert_eq!(opened("r(X), X"), ["p"]);
    assert_eq!(opened("r(X), findall(_, X, _)"), ["p"]);
    assert_eq!(opened("assertz(f(p))"), [""; 0]);
    assert_eq!(opened("assertz((f :- q))"), ["q"]);
    assert_eq!(opened("atom_concat(a, b, _), setof(X, r(X), _)"), ["<goal>", "p"]);
    assert_eq!(opened("atom_concat(a, b, G), G"), ["main", "p", "q", "r"]);
    assert_eq!(opened("read(C), assertz(C)"), ["main", "p", "q", "r"]);
}

#[test]
fn what_the_program_may_do_is_recorded() {
    let facts = |main: &str| {
        let program = load(&format!("main :- {main}.")).clean();
        (program.wakes_goals, program.mutates_terms, !program.static_clauses.is_empty())
    };
    assert_eq!(facts("findall(_, true, _)"), (false, false, false));
    assert_eq!(facts("call_cleanup(true, true)"), (true, false, false));
    assert_eq!(facts("setarg(1, f(a), b)"), (false, true, false));
    assert_eq!(facts("clause(main, _)"), (false, false, true));
}

#[test]
fn unreached_code_is_dropped_but_its_constraints_are_kept_for_checking() {
    let program = load("main. unused(X) :- X #= 1.").clean();
    assert_eq!((clauses(&program, "unused").len(), program.unreached.len()), (0, 1));
}

#[test]
fn the_benchmarks_are_closed() {
    for folder in ["nicolog", "plain"] {
        for file in std::fs::read_dir(format!("{}/../benches/programs/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            let path = file.unwrap().path();
            let program =
                load_files(&[("a.pl", &std::fs::read_to_string(&path).unwrap())], &LoadOptions::default()).clean();
            let is_static = |definition| matches!(definition, &nicologc::program::Definition::Clauses(_));
            assert!(program.predicates.iter().all(|found| !found.open || !is_static(&found.definition)), "{path:?}");
            assert_eq!(meta_goals(&program), 0, "{path:?}");
        }
    }
}
