//! Narrowing and search are sharp: known answers, within a bounded amount of work.

mod support;

use nicolog_model::{Shape, Source};
use nicolog_reals::search::{Continuum, Frontier, Goal, Region, System};
use nicolog_reals::{Interval, Projection, Value};
use nicolog_syntax::{Node, NodeId, Syntax, read_term};
use std::f64::consts::{PI, SQRT_2};

/// The term, and how many variables it has. They are numbered as they first occur.
fn read(text: &str) -> (Source, usize) {
    let tree = read_term(text, &Syntax::default()).unwrap();
    let mut shape = |id: NodeId| match tree.node(id) {
        Node::Variable(index) => Shape::Leaf(Source::Operand(index)),
        Node::Integer(value) => Shape::Leaf(Source::Integer(value.into())),
        Node::Float(value) => Shape::Leaf(Source::Float(value)),
        Node::Atom(name) => Shape::Apply(name.into(), Vec::new()),
        Node::Compound(name, arguments) => Shape::Apply(name.into(), arguments.to_vec()),
        other => panic!("{other:?}"),
    };
    (Source::read(tree.root(), &mut shape).unwrap(), tree.variables().len())
}

/// All the variables start in the same range.
fn system(text: &str, bound: f64) -> System {
    let (source, count) = read(text);
    support::system(vec![Interval::new(-bound, bound); count], vec![false; count], source.conjuncts())
}

fn narrowed(text: &str) -> Option<Region> {
    let system = system(text, f64::INFINITY);
    let mut region = system.start.clone();
    support::propagate(&system, &mut region).then_some(region)
}

#[test]
fn exact_results_are_points() {
    for (text, value) in [
        ("X == (1 + 2 + 3) / 3", 2.0),
        ("X ** 3 == -27", -3.0),
        ("X == (-8) ** (1/3)", -2.0),
        ("X == sqrt(9/4) * 2 ** -2", 0.375),
        ("X * X - 2 * X + 1 == 0", 1.0),
        ("X == exp(0) + log(1) + sin(0) + cos(0) + atan(0)", 2.0),
        ("X == Y - Y", 0.0),
        ("X == 3 ** 33", 5559060566555523.0),
    ] {
        assert_eq!(narrowed(text).unwrap()[0], Interval::point(value), "{text}");
    }
}

#[test]
fn inexact_results_take_the_next_doubles() {
    assert_eq!(narrowed("X == 1/3").unwrap()[0], Interval::new(1.0 / 3.0, (1.0f64 / 3.0).next_up()));
    assert_eq!(narrowed("X * X == 2, X >= 0").unwrap()[0], Interval::new(SQRT_2.next_down(), SQRT_2));
    assert_eq!(narrowed("X == 0.5").unwrap()[0], Interval::around(0.5));
    assert_eq!(narrowed("X == 10 ** 400").unwrap()[0], Interval::new(f64::MAX, f64::INFINITY));
    assert_eq!(narrowed("Y == X * (X + 1), abs(X) =< 1").unwrap()[0], Interval::new(-0.25, 2.0));
}

#[test]
fn what_is_undefined_is_false() {
    for text in ["X == 1/0", "X == 0/0", "X == log(0)", "X == sqrt(-1)", "X == asin(2)", "X == 0 ** -1", "exp(X) < 0"] {
        assert_eq!(narrowed(text), None, "{text}");
    }
    assert_eq!(narrowed("B == (log(X) > 0), X =< -1").unwrap()[0], Interval::ZERO);
    assert_eq!(narrowed("log(X) - log(X) == 0").unwrap()[0], Interval::NON_NEGATIVE);
}

#[test]
fn a_median_lies_within_its_range() {
    for zero in [0.0, -0.0] {
        assert_eq!(Interval::new(zero, 2.0).median(), 0.5f64.powi(511));
        assert_eq!(Interval::new(-2.0, zero).median(), -0.5f64.powi(511));
        assert_eq!(Interval::new(f64::NEG_INFINITY, zero).median(), -1.5f64.next_down());
    }
    assert_eq!(
        [(-4.0, -1.0), (1.0, 4.0), (-1.0, 4.0)].map(|(low, high)| Interval::new(low, high).median()),
        [-2.0, 2.0, 0.0]
    );
}

#[test]
fn a_projection_fails_only_in_a_branch_that_it_surely_takes() {
    let parts = |test: &str| {
        let projection = Projection::new(&read(&format!("'$='(X, ({test} -> '..'(1, 2) ; fail))")).0).unwrap();
        projection.parts(&[Value::variable(Interval::ALL, false)]).unwrap()
    };
    assert_eq!(parts("1/10 >= 1/10"), [Interval::new(1.0, 2.0)]);
    assert_eq!(parts("1/10 >= 1/9"), []);
}

#[test]
fn quotients_powers_and_disjunctions_leave_gaps() {
    for (text, gap) in [
        ("(X - 1) ** 2 >= 4", (-1.0, 3.0)),
        ("abs(X) >= 1", (-1.0, 1.0)),
        ("X * Y == 20", (-2.0, 2.0)),
        ("or(X =< 1, or(2 * X == 3, X >= 7))", (1.5, 7.0)),
    ] {
        let system = system(text, 10.0);
        let mut values: Vec<Value> = support::values(&system.start, &system.is_integer);
        assert!(system.constraints[0].formula.gaps(&mut values).contains(&(0, Interval::new(gap.0, gap.1))), "{text}");
    }
}

#[test]
fn each_root_is_found_once_and_in_order() {
    let cases: &[(&str, f64, &[f64], f64)] = &[
        ("X ** 3 - 7 * X + 2 == 0", 10.0, &[-2.778457118258389, 0.289168546448310, 2.489288571810079], 1e-12),
        ("sin(X) == 0", 7.0, &[-2.0 * PI, -PI, 0.0, PI, 2.0 * PI], 1e-12),
        ("sin(X) == 1", 4.0, &[PI / 2.0], 1e-6),
        ("X ** 4 - 4 * X ** 3 + 6 * X ** 2 - 4 * X + 1 == 0", 1e16, &[1.0], 1e-3),
        ("exp(X) - 1 - X - X * X / 2 == 0", 5.0, &[0.0], 1e-3),
        ("X * X + Y * Y == 1, Y == 1 + X * X", 1e16, &[0.0], 1e-5),
        ("X + Y == 2, 2 * X + Y == 0", f64::INFINITY, &[-2.0], 0.0),
        (
            "35 * X ** 256 - 14 * X ** 17 + X == 0",
            f64::INFINITY,
            &[-0.847943660827315, 0.0, 0.847943660827315, 0.995842494200498],
            1e-12,
        ),
        (
            "X ** 3 + Y ** 3 == 2 * X * Y, X * X + Y * Y == 1",
            1e16,
            &[-0.92036858, 0.391052, 0.4497874, 0.8931356],
            1e-6,
        ),
        ("(X - 1) * (X - 1.0001) == 0", 1e16, &[1.0, 1.0001], 1e-12),
        ("X + Y == 1, 2 * X + 2 * Y == 3", 1e16, &[], 0.0),
    ];
    for &(text, bound, roots, error) in cases {
        let system = system(text, bound);
        let answers = support::solutions(&system, &Vec::from_iter(0..system.start.len()), 20_000).expect(text);
        let is_at = |(answer, root): (&Region, &f64)| answer[0].is_within(Interval::new(root - error, root + error));
        assert!(answers.len() == roots.len() && answers.iter().zip(roots).all(is_at), "{text}: {answers:?}");
    }
}

#[test]
fn a_continuum_is_enclosed_or_covered() {
    let apart = support::solutions(&system("X * X >= 1", 10.0), &[0], 20_000).unwrap();
    assert_eq!(apart, [[Interval::new(-10.0, -1.0)], [Interval::new(1.0, 10.0)]]);
    let ball = system("X * X + Y * Y + Z * Z =< 1", 10.0);
    assert_eq!(support::solutions(&ball, &[0, 1, 2], 50_000).unwrap(), [[Interval::new(-1.0, 1.0); 3]]);
    let first = |search: &mut nicolog_reals::search::Search| {
        search.next_solution(&[0, 1, 2], Continuum::Cover, &mut Frontier::new(&ball))
    };
    assert!(support::within_budget(&ball, 20_000, first).unwrap().unwrap().iter().all(|range| range.width() < 2e-6));
}

#[test]
fn an_unbounded_objective_ends_the_search() {
    for is_maximum in [false, true] {
        let (system, goal) =
            (system("Z == 3 * X", f64::INFINITY), Goal { objective: 0, is_maximum, wants_place: false });
        let found = support::within_budget(&system, 5000, |search| search.optimize(goal)).unwrap().unwrap();
        assert!(!found[0].is_bounded() && found[0].abs().low > 1e300, "{found:?}");
    }
}

#[test]
fn optima_are_enclosed() {
    let cases = [
        ("Z == 4*X**2 - 2.1*X**4 + X**6/3 + X*Y - 4*Y**2 + 4*Y**4", -1.031628453489877),
        ("Z == 100 * (Y - X*X)**2 + (1 - X)**2", 0.0),
        ("Z == 2*pi*R**2 + 2*pi*R*H, pi * R**2 * H == 330, R >= 1", 6.0 * PI * (165.0 / PI).powf(2.0 / 3.0)),
        ("Z == -A*B*C*D, A + B + C + D =< 2, min(min(A, B), min(C, D)) >= 0", -0.0625),
        ("Z == X + Y + W, X*X + Y*Y + W*W == 1", -(3f64.sqrt())),
        ("Z == -3*X - 5*Y - W, X + W =< 4, 3*Y =< 19, 3*X + 2*Y + 7*W =< 18, X >= 0, Y >= 0, W >= 0", -37.0),
        ("Z == sqrt(abs(X)) + abs(Y - 1/3)", 0.0),
        ("Z == (A + B + C - 2)**2 + (4*A + 2*B + C - 4)**2 + (9*A + 3*B + C - 7)**2 + (16*A + 4*B + C - 8)**2", 0.45),
    ];
    for (text, least) in cases {
        let mut system = system(text, 100.0);
        system.start[0] = Interval::ALL;
        let goal = Goal { objective: 0, is_maximum: false, wants_place: true };
        let found = support::within_budget(&system, 100_000, |search| search.optimize(goal)).expect(text).expect(text);
        assert!(
            found[0].meets(Interval::new(least - 1e-13, least + 1e-13)) && found[0].width() < 1e-6,
            "{text}: {found:?}"
        );
        assert!(found[1..].iter().all(|range| range.width() < 1e-3), "{text}: {found:?}");
    }
}
