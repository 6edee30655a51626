//! Random FlatZinc over every constraint, with constants and repeated variables among the arguments. `NICOLOG_SEED` and
//! `NICOLOG_CASES` choose other models, or more.

use crate::meaning::{CONNECTIVES, GLOBALS, OTHERS, REIFIABLE, holds};
use crate::{SOLVER, file_with, printed, solutions};
use fastrand::Rng;
use std::process::Command;

const INTEGERS: usize = 4;
const BOOLEANS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    None,
    Iff(&'static str),
    Implies,
}

#[derive(Clone, Copy)]
enum Operand {
    Variable(usize),
    Constant(i64),
}

/// A name, its arguments as `meaning.rs` spells them, and how it is reified.
type Form = (&'static str, &'static str, Link);

struct Constraint {
    name: &'static str,
    link: Link,
    arguments: Vec<Vec<Operand>>,
    text: String,
}

pub struct Case {
    domains: Vec<Vec<i64>>,
    constraints: Vec<Constraint>,
    /// All but the solve item.
    pub text: String,
}

pub fn forms() -> Vec<Form> {
    let with = |list: &'static [(&str, &str)], link| list.iter().map(move |&(name, shape)| (name, shape, link));
    let plain = [REIFIABLE, OTHERS, GLOBALS].map(|list| with(list, Link::None));
    let reified = [with(REIFIABLE, Link::Iff("_reif")), with(CONNECTIVES, Link::Iff(""))];
    let implied = [REIFIABLE, CONNECTIVES].map(|list| with(list, Link::Implies));
    plain.into_iter().chain(reified).chain(implied).flatten().collect()
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

fn operand(random: &mut Rng, letter: char) -> (Operand, String) {
    let variable = |index| (Operand::Variable(index), format!("x{index}"));
    let constant = |value: i64| (Operand::Constant(value), value.to_string());
    match letter {
        'i' | 'I' | 'J' if random.u8(..5) > 0 => variable(random.usize(..INTEGERS)),
        'b' | 'B' | 'C' if random.u8(..7) > 0 => variable(INTEGERS + random.usize(..BOOLEANS)),
        'b' | 'B' | 'C' | 'T' => {
            [false, true].map(|it| (Operand::Constant(it.into()), it.to_string()))[random.usize(..2)].clone()
        }
        '1' | '2' => constant(letter as i64 - '0' as i64),
        'D' => constant(random.i64(0..=3)),
        _ => constant(random.choice([-3, -1, -1, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4]).unwrap()),
    }
}

fn constraint(random: &mut Rng, (name, shape, link): Form) -> Constraint {
    let [length, other] = [0, 1].map(|_| random.choice([0, 1, 2, 2, 2, 3, 3, 3, 4, 5]).unwrap());
    let (mut arguments, mut texts) = (Vec::new(), Vec::new());
    for letter in shape.chars().chain((link != Link::None).then_some('b')) {
        let count = match letter {
            'I' | 'B' | 'K' | 'T' => length,
            'J' | 'C' | 'S' => other,
            'R' => length * 4 * other,
            'D' => 6,
            _ => 1,
        };
        let (operands, parts): (Vec<_>, Vec<_>) = (0..count).map(|_| operand(random, letter)).unzip();
        let [open, close] = if letter == 'S' {
            ["{", "}"]
        } else if letter.is_uppercase() {
            ["[", "]"]
        } else {
            ["", ""]
        };
        texts.push(format!("{open}{}{close}", joined(parts)));
        arguments.push(operands);
    }
    let suffix = match link {
        Link::None => "",
        Link::Iff(suffix) => suffix,
        Link::Implies => "_imp",
    };
    let annotation = if random.u8(..3) == 0 { " :: domain" } else { "" };
    Constraint { name, link, arguments, text: format!("constraint {name}{suffix}({}){annotation};\n", joined(texts)) }
}

impl Constraint {
    fn holds(&self, values: &[i64]) -> bool {
        let value = |operand: &Operand| match *operand {
            Operand::Variable(index) => values[index],
            Operand::Constant(value) => value,
        };
        let mut arguments: Vec<Vec<i64>> = self.arguments.iter().map(|it| it.iter().map(value).collect()).collect();
        let truth = arguments.pop_if(|_| self.link != Link::None).is_none_or(|truth| truth[0] == 1);
        holds(self.name, &arguments) == truth || (self.link == Link::Implies && !truth)
    }
}

impl Case {
    /// It has the given form, and up to two others.
    fn new(random: &mut Rng, form: Form, forms: &[Form]) -> Case {
        let (mut domains, mut declarations, mut late) = (Vec::new(), String::new(), String::new());
        for index in 0..INTEGERS {
            let low = random.choice([-3, -2, 0, 0, 1, 1]).unwrap();
            let domain: Vec<i64> =
                (low..low + random.i64(2..6)).filter(|&it| it == low || random.u8(..6) > 0).collect();
            let set = format!("{{{}}}", joined(&domain));
            // Some get their bounds only after the constraints are posted.
            let declared = random.choice([&*set, &set, &set, &set, "-1000..1000", "int"]).unwrap();
            declarations += &format!("var {declared}: x{index} :: output_var;\n");
            late += &format!("constraint set_in(x{index},{set});\n");
            domains.push(domain);
        }
        for index in INTEGERS..INTEGERS + BOOLEANS {
            declarations += &format!("var bool: x{index} :: output_var;\n");
            domains.push(vec![0, 1]);
        }
        let chosen: Vec<Form> = (0..random.usize(..3)).map(|_| *random.choice(forms).unwrap()).chain([form]).collect();
        let constraints: Vec<Constraint> = chosen.into_iter().map(|form| constraint(random, form)).collect();
        let text = declarations + &constraints.iter().map(|it| &*it.text).collect::<String>() + &late;
        Case { domains, constraints, text }
    }

    pub fn solutions(&self) -> Vec<Vec<i64>> {
        let extend = |prefixes: Vec<Vec<i64>>, domain: &Vec<i64>| {
            prefixes
                .iter()
                .flat_map(|prefix| domain.iter().map(move |&value| [&prefix[..], &[value]].concat()))
                .collect()
        };
        let mut all = self.domains.iter().fold(vec![Vec::new()], extend);
        all.retain(|values| self.constraints.iter().all(|constraint| constraint.holds(values)));
        all
    }
}

pub fn cases(forms: Vec<Form>, default_count: u64) -> impl Iterator<Item = Case> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (first, count) = (setting("NICOLOG_SEED", 0), setting("NICOLOG_CASES", default_count));
    (first..first + count)
        .map(move |seed| Case::new(&mut Rng::with_seed(seed), forms[seed as usize % forms.len()], &forms))
}

#[test]
fn solutions_and_optima_are_those_of_brute_force() {
    for (index, case) in cases(forms(), 250).enumerate() {
        let solve = |flags: &[&str], item: &str| {
            let file = file_with(&format!("{}solve {item};", case.text));
            let learn = if index % 2 == 0 { "always" } else { "" };
            let output =
                Command::new(SOLVER).args(flags).arg(file.path()).env("NICOLOG_LEARN", learn).output().unwrap();
            assert!(output.status.success(), "{}\n{}", String::from_utf8_lossy(&output.stderr), case.text);
            solutions(&printed(output))
        };
        let (expected, mut found) = (case.solutions(), solve(&["-a"], "satisfy"));
        found.sort();
        assert!(found == expected, "{} solutions, not {}, of\n{}", found.len(), expected.len(), case.text);
        let best = solve(&[], "maximize x0").pop();
        assert!(best.as_ref().is_none_or(|best| expected.contains(best)), "{}", case.text);
        assert_eq!(best.map(|values| values[0]), expected.last().map(|values| values[0]), "{}", case.text);
    }
}
