//! Moves into procedures of their own the parts of a rule that one block cannot hold: alternatives that need a
//! choicepoint, branches that make calls and then join, and whatever would make a Rust function large.

use super::code::{Callee, Operation, Origin, Procedure, ProcedureId, Rule, Value, needs_no_choicepoint};
use super::demands::merged_keys;
use crate::program::Variable;
use nicolog_runtime::__private::{Atom, Effects, Functor};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A set of rules must fit the 32 bits that a choicepoint has for it.
const MOST_RULES: usize = 30;
const MOST_OPERATIONS: usize = 48;
const MOST_INLINE_ARMS: usize = 12;
const MOST_NESTING: usize = 6;
/// More variables than this are passed in one structure.
const MOST_PARAMETERS: usize = 64;

/// Variables that no clause has, so that parts of a clause can keep its numbering.
const PACKED: Variable = Variable(u32::MAX);
const UNUSED_BARRIER: Variable = Variable(u32::MAX - 1);

type Counts = FxHashMap<Variable, usize>;

pub fn outline(procedures: &mut Vec<Procedure>, effects: Effects) {
    let mut next = 0;
    while next < procedures.len() {
        let origin = procedures[next].origin.clone();
        let mut rules = std::mem::take(&mut procedures[next].rules);
        while rules.len() > MOST_RULES {
            rules = group_rules(rules, &origin, procedures, effects);
        }
        for rule in &mut rules {
            let body = std::mem::take(&mut rule.body);
            let mut uses = count_uses(&body).1;
            for &variable in rule.parameters.iter().chain([&rule.barrier]) {
                *uses.entry(variable).or_default() += 1;
            }
            rule.body = Outliner { procedures, origin: &origin, rule, uses }.sequence(body, true, 0);
        }
        procedures[next].rules = rules;
        next += 1;
    }
}

/// Replaces each run of rules by one that calls them, and passes its barrier on for their cuts.
fn group_rules(rules: Vec<Rule>, origin: &Rc<Origin>, procedures: &mut Vec<Procedure>, effects: Effects) -> Vec<Rule> {
    let mut rules = rules.into_iter().peekable();
    let mut groups = Vec::new();
    while rules.peek().is_some() {
        let mut members: Vec<Rule> = rules.by_ref().take(MOST_RULES).collect();
        let (arity, keys) = (members[0].parameters.len(), merged_keys(&members, effects));
        for member in &mut members {
            member.parameters.push(std::mem::replace(&mut member.barrier, UNUSED_BARRIER));
        }
        let variables = (0..=arity as u32).map(Variable);
        let callee = Callee::Procedure(ProcedureId(procedures.len()));
        groups.push(Rule {
            parameters: variables.clone().take(arity).collect(),
            barrier: Variable(arity as u32),
            body: vec![Operation::Call(callee, variables.map(Value::Variable).collect())],
            head_length: 0,
            names: Rc::default(),
            variable_count: arity as u32 + 1,
            span: members[0].span,
            place: members[0].place,
            keys,
        });
        procedures.push(Procedure { origin: origin.clone(), arity: arity + 1, rules: members, open: false });
    }
    groups
}

/// The variables in order of appearance, and how often each is used.
fn count_uses<'a>(operations: impl IntoIterator<Item = &'a Operation>) -> (Vec<Variable>, Counts) {
    let (mut order, mut counts) = (Vec::new(), Counts::default());
    let mut note = |variable| {
        let count = counts.entry(variable).or_default();
        if *count == 0 {
            order.push(variable);
        }
        *count += 1;
    };
    for operation in operations {
        operation.visit_variables(&mut note);
        operation.contains(&mut |inner| {
            if let Operation::Cases(barrier, _) = inner {
                note(*barrier);
            }
            false
        });
    }
    (order, counts)
}

/// The nearest place at or before `position` that does not part a fetch from the operation it serves.
fn boundary(body: &[Operation], position: usize) -> usize {
    position - usize::from(matches!(body[position - 1], Operation::Fetch(..)))
}

struct Outliner<'a> {
    procedures: &'a mut Vec<Procedure>,
    origin: &'a Rc<Origin>,
    rule: &'a Rule,
    uses: Counts,
}

impl Outliner<'_> {
    fn sequence(&mut self, mut body: Vec<Operation>, is_last: bool, depth: usize) -> Vec<Operation> {
        if body.len() > MOST_OPERATIONS {
            body = self.shorten(body);
        }
        let length = body.len();
        let place = |(index, operation)| match operation {
            Operation::Cases(barrier, arms) => self.cases(barrier, arms, is_last && index + 1 == length, depth),
            other => other,
        };
        body.into_iter().enumerate().map(place).collect()
    }

    /// Keeps the start, which clause selection reads, and the last call, and makes calls of the stretches between.
    fn shorten(&mut self, mut body: Vec<Operation>) -> Vec<Operation> {
        let last = body.split_off(boundary(&body, body.len() - 1));
        let middle = body.split_off(boundary(&body, MOST_OPERATIONS / 2));
        let length = middle.len().div_ceil(MOST_OPERATIONS / 2 - 2).max(MOST_OPERATIONS - 1);
        let mut middle = middle.into_iter().peekable();
        while middle.peek().is_some() {
            let mut stretch: Vec<Operation> = middle.by_ref().take(length).collect();
            stretch.extend(middle.next_if(|_| boundary(&stretch, stretch.len()) < stretch.len()));
            body.push(self.call_to(UNUSED_BARRIER, vec![stretch]));
        }
        body.extend(last);
        body
    }

    fn cases(&mut self, barrier: Variable, arms: Vec<Vec<Operation>>, is_last: bool, depth: usize) -> Operation {
        let fits = arms.len() <= MOST_INLINE_ARMS && depth < MOST_NESTING && needs_no_choicepoint(&arms);
        if !fits {
            return self.call_to(barrier, arms);
        }
        // Outlining something inside can spoil a condition, or put a call where the arms must join.
        let first_new = self.procedures.len();
        let placed: Vec<_> = arms.iter().map(|arm| self.sequence(arm.clone(), is_last, depth + 1)).collect();
        let calls = placed.iter().flatten().any(|inner| inner.contains(&mut Operation::is_call));
        if needs_no_choicepoint(&placed) && (is_last || !calls) {
            return Operation::Cases(barrier, placed);
        }
        self.procedures.truncate(first_new);
        self.call_to(barrier, arms)
    }

    /// Makes a procedure of the arms, whose parameters are the variables they share with the rest of the rule.
    fn call_to(&mut self, barrier: Variable, arms: Vec<Vec<Operation>>) -> Operation {
        let (mut shared, inside) = count_uses(arms.iter().flatten());
        shared.retain(|variable| *variable != barrier && inside[variable] < self.uses[variable]);
        let mut arguments: Vec<Value> = shared.iter().copied().map(Value::Variable).collect();
        let mut unpack = None;
        if shared.len() > MOST_PARAMETERS {
            let packed = Value::Compound(Functor::new(Atom::BRACES, shared.len()), arguments);
            unpack = Some(Operation::Unify(Value::Variable(PACKED), packed.clone()));
            (shared, arguments) = (vec![PACKED], vec![packed]);
        }
        let rule = |arm: Vec<Operation>| Rule {
            parameters: shared.clone(),
            barrier,
            body: unpack.iter().cloned().chain(arm).collect(),
            head_length: 0,
            names: self.rule.names.clone(),
            variable_count: self.rule.variable_count,
            span: self.rule.span,
            place: self.rule.place,
            keys: Vec::new(),
        };
        let rules = arms.into_iter().map(rule).collect();
        self.procedures.push(Procedure { origin: self.origin.clone(), arity: shared.len(), rules, open: false });
        Operation::Call(Callee::Procedure(ProcedureId(self.procedures.len() - 1)), arguments)
    }
}
