//! Clauses, directives, modules and start-up.

use crate::listing::{clauses, open};
use crate::{load, load_files};
use nicolog_syntax::{Dialect, Quotes};
use nicologc::load::LoadOptions;
use nicologc::program::{EntryType, ForeignType, Main, Mode, Program};

fn main_goal(program: &Program) -> &str {
    match &program.main {
        Main::Goal(goal) => &goal.text,
        Main::TopLevel => "top level",
        Main::None => "none",
    }
}

#[test]
fn control_is_compiled_in_place() {
    let program = load(
        "p(X) :- \\+ q, once(q), ignore(q), forall(q, q), call((q, !)), call(p, X), (q ; q -> ! ; q), (q *-> q).
         d(X, G) :- X:1..3, [X]:{1}, user:q, X #= 1, G.
         q.",
    )
    .clean();
    let expected = "p(X) :- (q -> fail ; true), (q -> true ; fail), (q -> true ; true), \
        (q, (q -> fail ; true) -> fail ; true), (q, ! *-> true ; fail), p(X), (q ; (q -> ! ; q)), (q *-> q ; fail)";
    assert_eq!(clauses(&program, "p"), [expected]);
    assert_eq!(clauses(&program, "d"), ["d(X,G) :- :(X,..(1,3)), :(.(X,[]),{}(1)), q, post(#=(X,1)), meta@user(G)"]);
}

#[test]
fn grammar_rules() {
    let program =
        load("a --> [x], b, !, {b([], _)}. a, [y] --> \\+ b ; \"z\". b --> []. main :- phrase(a, []).").clean();
    let expected = [
        "a(.(x,_1),_2) :- b(_1,_3), !, =(_3,_4), b([],_0), =(_4,_2)",
        "a(_0,_1) :- ((b(_0,_3) -> fail ; true), =(_0,_2) ; =(_0,.(122,_2))), =(_1,.(y,_2))",
    ];
    assert_eq!(clauses(&program, "a"), expected);
    assert_eq!(clauses(&program, "main"), ["main :- a([],[])"]);
}

#[test]
fn matching_rules_do_not_bind_the_call() {
    let program = load(":- expects_dialect(swi). p(f(X), X, a), X > 0 => true.").clean();
    let rules = clauses(&program, "p");
    assert_eq!(rules[0], "p(_1,X,_2) :- ==(_2,a), nonvar(_1), =(_1,f(_3)), ==(_3,X), >(X,0), !");
    assert!(rules[1].contains("existence_error(matching_rule,p(_0,_1,_2))"));
}

#[test]
fn the_main_goal() {
    let chosen =
        |text: &str, options: LoadOptions| main_goal(&load_files(&[("a.pl", text)], &options).clean()).to_owned();
    let plain = LoadOptions::default;
    assert_eq!(chosen("main.", plain()), "main");
    assert_eq!(chosen("go.", plain()), "top level");
    assert_eq!(chosen(":- initialization(go). go. main.", plain()), "none");
    assert_eq!(chosen("main. :- nl, main.", plain()), "none");
    assert_eq!(chosen(":- initialization(go, main). go. main.", plain()), "go");
    assert_eq!(
        chosen(":- module(m, []). go(1). main.", LoadOptions { goal: Some("go(_)".into()), ..plain() }),
        "go(_)"
    );
    assert_eq!(chosen("main.", LoadOptions { top_level: true, ..plain() }), "top level");
    assert_eq!(chosen("main.", LoadOptions { embedded: true, ..plain() }), "none");
    let program = load(":- initialization(main, main). main(_).").clean();
    assert_eq!(clauses(&program, "main")[0], "main :- argument_list(Arguments), main(Arguments)");
}

#[test]
fn directives_run_before_initialization_goals() {
    let program = load(
        ":- initialization(nl). :- write(a). :- dynamic(d/1), write(b). :- style_check(-singleton).
         :- op(700, xfx, ===>). :- set_prolog_flag(double_quotes, atom). d(a ===> \"b\").",
    )
    .clean();
    assert_eq!(Vec::from_iter(program.startup.iter().map(|goal| goal.is_initialization)), [false, false, true]);
    assert_eq!(Vec::from_iter(program.operators.iter().map(|(name, _)| name)), ["===>"]);
    assert_eq!(program.flags.double_quotes, Quotes::Atom);
    assert_eq!(open(&program), ["d"]);
}

#[test]
fn conditional_compilation() {
    let program = load(
        ":- if(current_prolog_flag(bounded, true)). p(1) ). :- if(true). p(2). :- else. p(3). :- endif.
         :- elif((exists_source(library(lists)), current_prolog_flag(dialect, D), D \\== swi)). p(4).
         :- else. p(5). :- endif. p(6). end_of_file. p(7).",
    )
    .clean();
    assert_eq!(clauses(&program, "p"), ["p(4) :- true", "p(6) :- true"]);
}

#[test]
fn a_condition_unifies_and_backtracks_as_a_goal_does() {
    let cases = [
        ("(current_prolog_flag(bounded, B) ; fail), B == false", true),
        ("current_prolog_flag(back_quotes, codes)", true),
        ("current_op(_, T, mod), T == yfx", true),
        ("current_op(P, _, -), P < 300", true),
        ("current_op(P, _, -), P > 300", true),
        ("(X = 1 ; X = 2), X > 1", true),
        ("once((X = 1 ; X = 2)), X > 1", false),
        ("\\+ \\+ X = 1, X = 2", true),
        ("f(X, Y) = f(1, 2), g(1) = g(Z), h(X, Y) == h(Z, 2)", true),
        ("f(X, X) = f(1, 2)", false),
        ("N = atom_length, current_predicate(N/2)", true),
        ("true ; undecidable", true),
    ];
    for (condition, holds) in cases {
        let program = load(&format!(":- if(({condition})). p(true). :- else. p(false). :- endif.")).clean();
        assert_eq!(clauses(&program, "p"), [format!("p({holds}) :- true")], "{condition}");
    }
}

#[test]
fn a_hook_sees_an_import_under_its_new_name() {
    let main = ":- use_module(a, [p/1 as q]). :- use_module(library(lists), [last/2 as final]).
        term_expansion(wanted, found(X, Y)) :- q(X), final([1, 2], Y).
        wanted.";
    let files = [("main.pl", main), ("a.pl", ":- module(a, [p/1]). p(made).")];
    let program = load_files(&files, &LoadOptions::default()).clean();
    assert_eq!(clauses(&program, "found"), ["found(made,2) :- true"]);
}

#[test]
fn modules() {
    let files = [
        (
            "main.pl",
            ":- use_module(a, [p/0 as r, m/1, op(_, _, _)]). :- include(more). main :- r, m(q), a:q, t ~> 1. _ ~> _.",
        ),
        ("more.pl", "q."),
        ("a.pl", ":- module(a, [p/0, m/1]). :- reexport(b). :- meta_predicate m(:). p :- q, s, assertz(f). q. m(_)."),
        ("b.pl", ":- module(b, [s/0, op(700, xfx, ~>)]). :- use_module(a). :- op(700, xfx, hidden). s :- q."),
    ];
    let program = load_files(&files, &LoadOptions::default()).clean();
    assert_eq!(clauses(&program, "main"), ["main :- a:p, a:m(:(user,q)), a:q, ~>(t,1)"]);
    assert_eq!(clauses(&program, "p"), ["a:p :- a:q, b:s, assertz(:(a,f))"]);
    assert_eq!(clauses(&program, "s"), ["b:s :- q"]);
    assert_eq!((program.files.len(), program.operators.len()), (4, 1));
}

#[test]
fn importing_clpfd_through_a_module_selects_swi() {
    let files = [
        ("main.pl", ":- use_module(h). main :- _ #= 1 #<==> _."),
        ("h.pl", ":- module(h, []). :- use_module(library(clpfd))."),
    ];
    assert_eq!(load_files(&files, &LoadOptions::default()).clean().dialect, Dialect::Swi);
    assert_eq!(load("p(_ ## _). :- expects_dialect(gnu).").clean().dialect, Dialect::Gnu);
}

#[test]
fn own_definitions_win() {
    let program = load("main :- label(a), forall(a, b), a #= b. label(_). forall(_, _). _ #= _.").clean();
    assert_eq!(clauses(&program, "main"), ["main :- label(a), forall(a,b), #=(a,b)"]);
    assert_eq!(program.static_predicates.len(), 4);
    assert_eq!(open(&load("main :- assertz(last(a, b)), last(_, _).").clean()), ["last"]);
}

#[test]
fn typed_interfaces() {
    let program =
        load(":- entry(p(+atom, -list(integer))). :- foreign(f(+float, -atom), [fct_name(g)]). p(_, _).").clean();
    assert_eq!(program.entries[0].parameters[1].kind, EntryType::List(Box::new(EntryType::Integer)));
    let foreign = &program.foreign[0];
    assert_eq!(
        (&*foreign.function, foreign.parameters[1].mode, foreign.parameters[1].kind),
        ("g", Mode::Output, ForeignType::Atom)
    );
    assert_eq!(clauses(&program, "f"), ["f(_0,_1) :- $foreign(0,.(_0,.(_1,[])))"]);
}

#[test]
fn long_lists_and_conjunctions_need_no_stack() {
    let text = format!("main :- p([{}0]){}. p(_).", "0,".repeat(20_000), ", nl".repeat(20_000));
    assert_eq!(load(&text).clean().predicates.len(), 3);
}

#[test]
fn the_whole_library_resolves_in_every_dialect() {
    for dialect in Dialect::ALL {
        let calls = nicolog_runtime::__private::catalog::library_predicates(dialect).map(|(name, arity)| {
            let mut call = String::from("main :- ");
            nicolog_syntax::push_quoted(&mut call, name, '\'');
            if arity == 0 { call + ".\n" } else { format!("{call}({}).\n", vec!["_"; arity].join(",")) }
        });
        let options = LoadOptions { dialect: Some(dialect), ..LoadOptions::default() };
        assert!(load_files(&[("a.pl", &calls.collect::<String>())], &options).clean().predicates.len() > 100);
    }
}
