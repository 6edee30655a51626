//! Keeps the variables of a very large rule in one structure, so that its parts need pass only that to one another.

use super::code::{Operation, Procedure, Rule, Value};
use crate::program::Variable;
use nicolog_runtime::__private::{Atom, catalog};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many variables the operations of a rule may share directly.
const MOST_SHARED: usize = 100;
/// How many variables of the head stay outside the structure, for clause selection to see.
const MOST_IN_HEAD: usize = 32;

pub fn gather_variables(procedures: &mut [Procedure]) {
    let is_large = |rule: &&mut Rule| rule.variable_count as usize > MOST_SHARED;
    procedures.iter_mut().flat_map(|procedure| &mut procedure.rules).filter(is_large).for_each(gather);
}

fn distinct_variables(operation: &Operation) -> Vec<Variable> {
    let mut variables = Vec::new();
    operation.visit_variables(&mut |variable| variables.push(variable));
    variables.sort_unstable();
    variables.dedup();
    variables
}

fn gather(rule: &mut Rule) {
    let mut outside: FxHashSet<Variable> = rule.parameters.iter().copied().collect();
    let mut start = 0;
    while let Some(operation @ Operation::Unify(..)) = rule.body.get(start)
        && outside.len() + distinct_variables(operation).len() <= MOST_IN_HEAD
    {
        outside.extend(distinct_variables(operation));
        start += 1;
    }
    let (mut seen, mut fields) = (FxHashSet::default(), FxHashMap::default());
    for operation in &rule.body[start..] {
        operation.contains(&mut |inner| {
            if !matches!(inner, Operation::Cases(..) | Operation::Cut(_)) {
                for variable in
                    distinct_variables(inner).into_iter().filter(|it| !outside.contains(it) && !seen.insert(*it))
                {
                    let next = fields.len();
                    fields.entry(variable).or_insert(next);
                }
            }
            false
        });
    }
    let Some(functor) = catalog::builtin("functor", 3).filter(|_| fields.len() > MOST_SHARED) else { return };
    let (structure, rest) = (Variable(rule.variable_count), rule.body.split_off(start));
    rule.variable_count += 1;
    let arguments = vec![Value::Variable(structure), Value::Atom(Atom::BRACES), Value::Small(fields.len() as i64)];
    rule.body.push(Operation::Builtin(functor, arguments, Atom::NIL));
    let rest = Gatherer { structure, fields, variable_count: &mut rule.variable_count }.rewrite(rest);
    rule.body.extend(rest);
}

struct Gatherer<'a> {
    structure: Variable,
    fields: FxHashMap<Variable, usize>,
    variable_count: &'a mut u32,
}

impl Gatherer<'_> {
    /// Gives each operation variables of its own, fetched just before it.
    fn rewrite(&mut self, operations: Vec<Operation>) -> Vec<Operation> {
        let mut body = Vec::new();
        for mut operation in operations {
            if let Operation::Cases(barrier, arms) = operation {
                body.push(Operation::Cases(barrier, arms.into_iter().map(|arm| self.rewrite(arm)).collect()));
                continue;
            }
            let (mut fetched, mut copies) = (Vec::new(), FxHashMap::default());
            operation.rename(&mut |variable| {
                let Some(&field) = self.fields.get(variable) else { return };
                *variable = *copies.entry(field).or_insert_with(|| {
                    let copy = Variable(*self.variable_count);
                    *self.variable_count += 1;
                    fetched.push((field, copy));
                    copy
                });
            });
            body.extend((!fetched.is_empty()).then_some(Operation::Fetch(self.structure, fetched)));
            body.push(operation);
        }
        body
    }
}
