//! Reading what `writeq/1` wrote gives the same term, whatever the operators.

use nicolog_runtime::__private::{Engine, Term, WriteOptions};
use nicolog_syntax::{Dialect, Specifier, read_term};
use num_bigint::BigInt;
use proptest::prelude::*;

#[derive(Clone, Debug)]
enum Shape {
    Variable(usize),
    Atom(String),
    Integer(i128),
    Float(f64),
    String(String),
    Compound(String, Vec<Shape>),
}

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "-", "+", "*", "^", "**", "=", ":-", ",", ";", "|", "->", "\\+", "\\", "is", "mod", "dynamic", "..", "<", ">", "<<",
    "~", "#", ":", "min", "max", ".", "[]", "{}", "!", "", "a", "e", "A b", "/*", "%", "pre", "in", "post", "$",
];

fn name() -> impl Strategy<Value = String> {
    prop_oneof![9 => prop::sample::select(NAMES).prop_map(String::from), 1 => text()]
}

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(any::<char>(), 0..4).prop_map(String::from_iter)
}

fn shape() -> impl Strategy<Value = Shape> {
    let leaf = prop_oneof![
        1 => (0..3usize).prop_map(Shape::Variable),
        4 => name().prop_map(Shape::Atom),
        3 => prop_oneof![-2..3i128, any::<i128>()].prop_map(Shape::Integer),
        1 => any::<f64>().prop_map(Shape::Float),
        1 => text().prop_map(Shape::String),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        (name(), prop::collection::vec(inner, 1..4)).prop_map(|(name, arguments)| Shape::Compound(name, arguments))
    })
}

fn build(engine: &mut Engine, shape: &Shape, variables: &[Term]) -> Term {
    match shape {
        Shape::Variable(index) => variables[*index],
        Shape::Atom(name) => engine.atom(name),
        Shape::Integer(value) => engine.big(&BigInt::from(*value)),
        Shape::Float(value) => engine.float(*value),
        Shape::String(text) if engine.dialect == Dialect::Gnu => engine.atom(text),
        Shape::String(text) => engine.string(text),
        Shape::Compound(name, arguments) => {
            let arguments: Vec<Term> = arguments.iter().map(|argument| build(engine, argument, variables)).collect();
            engine.apply(name, &arguments)
        }
    }
}

#[test]
fn a_body_that_starts_with_a_range_stands_apart_from_its_neck() {
    let mut engine = Engine::new(Dialect::Nicolog, 1 << 20).unwrap();
    for text in ["a:- 1..2", "a:- b..c,d;e", "a:-d,1..2"] {
        let tree = read_term(text, &engine.prolog.syntax).unwrap();
        let (term, _) = engine.build_tree(&tree).unwrap();
        assert_eq!(engine.show(term, &WriteOptions::quoted()), text);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn written_terms_read_back(shape in shape(), dialect in 0..3usize, ignore_ops: bool, kinds: [bool; 3]) {
        let mut engine = Engine::new(Dialect::ALL[dialect], 1 << 20).unwrap();
        let choices = [("pre", ["fy", "fx"]), ("in", ["xfy", "yfx"]), ("post", ["yf", "xf"])];
        for ((name, specifiers), kind) in choices.into_iter().zip(kinds) {
            engine.prolog.syntax.operators.set(200, Specifier::from_name(specifiers[usize::from(kind)]).unwrap(), name);
        }
        let variables = [engine.variable(), engine.variable(), engine.variable()];
        let term = build(&mut engine, &shape, &variables);
        let text = engine.show(term, &WriteOptions { ignore_ops, ..WriteOptions::quoted() });
        let tree = read_term(&text, &engine.prolog.syntax).map_err(|error| TestCaseError::fail(format!("{text}: {error}")))?;
        let (read, _) = engine.build_tree(&tree).unwrap();
        prop_assert!(engine.is_variant(term, read), "{text}");
    }
}
