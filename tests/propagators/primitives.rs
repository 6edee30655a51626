//! Random primitive constraints over small domains, each with the solutions found by trying every assignment.

use crate::domains::{self, Domain, Place};
use crate::formula::{COMPARISONS, CONNECTIVES, Formula, NAMES};
use fastrand::Rng;
use std::fmt::Write;

const FUNCTIONS: [&str; 14] =
    ["+", "-", "*", "/", "//", "div", "rem", "mod", "^", "min", "max", "abs", "negate", "cond"];

struct Generator<'a> {
    random: &'a mut Rng,
    domains: Vec<Domain>,
    turn: usize,
}

/// The clauses that `primitives.pl` needs for these cases.
pub fn clauses(random: &mut Rng, cases: usize) -> String {
    let mut text = String::new();
    for number in 0..cases {
        let count = random.usize(2..=4);
        let place = Place::choose(random);
        let domains = (0..count).map(|_| domains::generate(random, place, 8 - count)).collect();
        let mut generator = Generator { random, domains, turn: 0 };
        let formula = generator.case(number);
        let domains = generator.domains;
        let solutions: Vec<_> = domains::assignments(&domains).into_iter().filter(|it| formula.holds(it)).collect();
        let variables = format!("[{}]", NAMES[..count].join(", "));
        let declarations: String =
            domains.iter().zip(NAMES).map(|(domain, name)| format!("{name}:{}, ", domains::text(domain))).collect();
        let repeats = (0..count).any(|variable| formula.occurrences(variable) > 1);
        let goals = goals(&formula);
        _ = writeln!(
            text,
            "case({number}, {variables}, {formula}, {domains:?}, {solutions:?}, {repeats}).\n\
             declared({number}, {variables}) :- {declarations}{goals}.\n\
             undeclared({number}, {variables}) :- {goals}.\n\
             reified({number}, {variables}, Truth) :- Truth #= {formula}."
        );
    }
    text
}

/// A conjunction of constraints is written as neighbouring goals, which the compiler may fuse.
fn goals(formula: &Formula) -> String {
    match formula {
        Formula::Apply("/\\", parts) if parts.iter().all(|part| matches!(part, Formula::Apply(..))) => {
            format!("{}, {}", goals(&parts[0]), goals(&parts[1]))
        }
        _ => formula.to_string(),
    }
}

impl Generator<'_> {
    /// The kinds take turns, and so do the functions, so that even a short run tries every rule on its own.
    fn case(&mut self, number: usize) -> Formula {
        match number % 8 {
            0..=2 => {
                let applied = self.function(FUNCTIONS[(number / 8 * 3 + number % 8) % FUNCTIONS.len()], 0);
                self.compared(applied, 0)
            }
            3 => {
                let terms = (0..self.random.usize(2..6)).map(|_| apply("*", [self.constant(), self.variable()]));
                let sum = terms.reduce(|sum, term| apply("+", [sum, term])).expect("there are terms");
                self.compared(sum, 0)
            }
            4 | 5 => self.comparison(2),
            6 if number % 32 == 6 => self.irrational(),
            6 => {
                let parts = (0..self.random.usize(2..=3)).map(|_| self.comparison(1));
                parts.reduce(|all, part| apply("/\\", [all, part])).expect("there are parts")
            }
            _ => self.connective(2),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Mostly the next in turn, since repeats tend to cancel.
    fn variable(&mut self) -> Formula {
        self.turn += if self.random.u8(..5) == 0 { self.random.usize(..4) } else { 1 };
        Formula::Variable(self.turn % self.domains.len())
    }

    fn variable_within(&mut self, low: i64, high: i64) -> Option<Formula> {
        let fits = |&index: &usize| self.domains[index].iter().all(|value| (low..=high).contains(value));
        let candidates: Vec<usize> = (0..self.domains.len()).filter(fits).collect();
        self.random.choice(candidates).map(Formula::Variable)
    }

    fn constant(&mut self) -> Formula {
        let centre = if self.random.u8(..8) == 0 { domains::far_centre(self.random) } else { 0 };
        integer(centre + self.random.i64(-4..=4))
    }

    /// Something small enough to be an exponent.
    fn small(&mut self) -> Formula {
        self.variable_within(-9, 9).filter(|_| self.random.bool()).unwrap_or_else(|| integer(self.random.i64(-2..=4)))
    }

    fn term(&mut self, depth: usize) -> Formula {
        match self.random.u8(..10) {
            0 => self.constant(),
            1 if depth > 0 => self.comparison(depth - 1),
            2..=7 if depth > 0 => {
                let name = self.pick(&FUNCTIONS);
                self.function(name, depth - 1)
            }
            _ => self.variable(),
        }
    }

    fn function(&mut self, name: &'static str, depth: usize) -> Formula {
        match name {
            "abs" => apply(name, [self.term(depth)]),
            "negate" => apply("-", [self.term(depth)]),
            "^" => apply(name, [self.term(depth), self.small()]),
            "cond" => apply(name, [self.truth(0), self.term(depth), self.term(depth)]),
            _ => apply(name, [self.term(depth), self.term(depth)]),
        }
    }

    fn comparison(&mut self, depth: usize) -> Formula {
        let left = self.term(depth);
        self.compared(left, depth.saturating_sub(1))
    }

    /// The sides are often made to meet at some assignment; far from zero they would seldom do so by chance.
    fn compared(&mut self, left: Formula, depth: usize) -> Formula {
        let mut right = self.term(depth);
        let point: Vec<i64> = self.domains.iter().map(|domain| domain[self.random.usize(..domain.len())]).collect();
        if let (Some(one), Some(other), true) = (left.value(&point), right.value(&point), self.random.u8(..4) > 0) {
            right = apply("+", [right, Formula::Integer((one - other).round().to_integer())]);
        }
        let name = if self.random.u8(..3) == 0 { "#=" } else { self.pick(&COMPARISONS) };
        apply(name, [left, right])
    }

    fn irrational(&mut self) -> Formula {
        let (operand, degree) = (self.variable(), integer(self.random.i64(2..=3)));
        let sides = match self.random.bool() {
            true => [apply("root", [operand, degree]), self.variable()],
            false => [apply("log", [degree, operand]), self.small()],
        };
        apply(self.pick(&COMPARISONS), sides)
    }

    fn truth(&mut self, depth: usize) -> Formula {
        if depth > 0 && self.random.bool() {
            return self.connective(depth - 1);
        }
        self.variable_within(0, 1).filter(|_| self.random.bool()).unwrap_or_else(|| self.comparison(0))
    }

    fn connective(&mut self, depth: usize) -> Formula {
        match self.random.u8(..7) {
            0 => apply("~", [self.truth(depth)]),
            _ => apply(self.pick(&CONNECTIVES), [self.truth(depth), self.truth(depth)]),
        }
    }
}

fn apply<const N: usize>(name: &'static str, operands: [Formula; N]) -> Formula {
    Formula::Apply(name, operands.into())
}

fn integer(value: i64) -> Formula {
    Formula::Integer(value.into())
}
