//! Translates a clause to a rule.

use super::code::{Callee, Operation, Origin, Place, Rule, Value};
use super::image::ImageWriter;
use super::primitive;
use super::value::Values;
use crate::program::{Clause, Goal, GoalKind, Name, Program, Sources, Span, Term, Variable};
use nicolog_runtime::__private::{Action, Atom, builtin_at, catalog};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Context<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    /// What stands for each predicate.
    pub callees: &'a [Callee],
    pub origin: &'a Origin,
    pub module: &'a Name,
    pub shares_terms: bool,
}

pub fn translate(clause: &Clause, context: &Context, image: &mut ImageWriter) -> Rule {
    let mut occurrences = FxHashMap::default();
    for variable in clause.head.iter().flat_map(Term::variables).chain(clause.body.variables()) {
        *occurrences.entry(variable).or_default() += 1;
    }
    let values = Values { image, occurrences, shares_terms: context.shares_terms };
    let mut translator = Translator { context, values, next_variable: clause.variables.len() as u32 };

    let (mut parameters, mut body, mut named) = (Vec::new(), Vec::new(), FxHashSet::default());
    for argument in &clause.head {
        parameters.push(match argument {
            Term::Variable(variable) if named.insert(*variable) => *variable,
            _ => {
                let parameter = translator.fresh();
                body.push(Operation::Unify(Value::Variable(parameter), translator.values.value(argument)));
                parameter
            }
        });
    }
    // The end of a chain stands for an argument of the head.
    let ends_link = |goal: &&Goal| matches!(&goal.kind, GoalKind::Builtin(name, _) if &**name == "$end_link");
    let head_length = body.len() + clause.body.conjuncts().iter().take_while(ends_link).count();
    let barrier = translator.fresh();
    translator.goal(&clause.body, barrier, &mut body);
    let (names, variable_count) = (clause.variables.clone().into(), translator.next_variable);
    let calls = body.iter().any(|operation| operation.contains(&mut Operation::is_call));
    let place = if calls { translator.place(clause.span) } else { Atom::NIL };
    Rule { parameters, barrier, body, head_length, names, variable_count, span: clause.span, place, keys: Vec::new() }
}

struct Translator<'a> {
    context: &'a Context<'a>,
    values: Values<'a>,
    next_variable: u32,
}

impl Translator<'_> {
    fn fresh(&mut self) -> Variable {
        self.next_variable += 1;
        Variable(self.next_variable - 1)
    }

    fn place(&mut self, span: Span) -> Place {
        let Context { origin, sources, program, .. } = self.context;
        let (name, arity) = match program.inlined_clauses.iter().find(|clause| clause.0.contains(span)) {
            Some((_, (name, arity))) => (name, *arity),
            None if origin.in_library => return Atom::NIL,
            None => (&origin.name, origin.arity),
        };
        let mut quoted = String::new();
        nicolog_syntax::push_atom(&mut quoted, name);
        self.values.image.atom(&format!("{quoted}/{arity} at {}", sources.position(span)))
    }

    /// Appends the goal's operations. Its cuts go back to `barrier`.
    fn goal(&mut self, goal: &Goal, barrier: Variable, body: &mut Vec<Operation>) {
        let operation = match &goal.kind {
            GoalKind::And(goals) => return goals.iter().for_each(|goal| self.goal(goal, barrier, body)),
            GoalKind::Or(goals) if goals.is_empty() => Operation::Fail,
            GoalKind::If { condition, then, otherwise, soft: true } => {
                self.soft_if(condition, then, otherwise, barrier)
            }
            GoalKind::Or(_) | GoalKind::If { .. } => self.alternatives(goal, barrier),
            GoalKind::Cut => Operation::Cut(barrier),
            GoalKind::Call(predicate, arguments) => {
                Operation::Call(self.context.callees[predicate.0 as usize], self.values.all(arguments))
            }
            GoalKind::Builtin(name, arguments) => self.builtin(name, arguments, goal.span),
            GoalKind::Meta { module, closure, extra } => self.meta(module, closure, extra, goal.span),
            GoalKind::Constraint(term) => self.meta(self.context.module, term, &[], goal.span),
            GoalKind::Post(index, arguments) => {
                Operation::Post(*index, self.values.all(arguments), self.place(goal.span))
            }
        };
        body.push(operation);
    }

    /// A chain of disjunctions and if-then-elses becomes one list of arms.
    fn alternatives(&mut self, goal: &Goal, barrier: Variable) -> Operation {
        let (own, mut arms) = (self.fresh(), Vec::new());
        let mut rest = Some(goal);
        while let Some(goal) = rest.take() {
            match &goal.kind {
                GoalKind::Or(goals) => {
                    // Only the last may join the chain: the cut of an if-then-else would remove the arms after it.
                    let Some((last, others)) = goals.split_last() else { break };
                    others.iter().for_each(|goal| arms.push(self.arm(Vec::new(), goal, barrier)));
                    rest = Some(last);
                }
                GoalKind::If { condition, then, otherwise, soft: false } => {
                    let mut start = self.condition(condition);
                    start.push(Operation::Cut(own));
                    arms.push(self.arm(start, then, barrier));
                    rest = Some(otherwise);
                }
                _ => arms.push(self.arm(Vec::new(), goal, barrier)),
            }
        }
        Operation::Cases(own, arms)
    }

    fn arm(&mut self, mut start: Vec<Operation>, goal: &Goal, barrier: Variable) -> Vec<Operation> {
        self.goal(goal, barrier, &mut start);
        start
    }

    fn condition(&mut self, goal: &Goal) -> Vec<Operation> {
        let own = self.fresh();
        let body = self.arm(Vec::new(), goal, own);
        let cuts = body.iter().any(|it| it.contains(&mut |inner| matches!(inner, Operation::Cut(cut) if *cut == own)));
        if cuts { vec![Operation::Cases(own, vec![body])] } else { body }
    }

    /// Both arms start with `'$choice'`, so that clause selection rules out neither and the choicepoint is there.
    fn soft_if(&mut self, condition: &Goal, then: &Goal, otherwise: &Goal, barrier: Variable) -> Operation {
        let choice = [Term::Variable(self.fresh())];
        let mark = self.builtin("$choice", &choice, condition.span);
        let mut start = vec![mark.clone()];
        start.extend(self.condition(condition));
        start.push(self.builtin("$soft_cut", &choice, condition.span));
        let arms = vec![self.arm(start, then, barrier), self.arm(vec![mark], otherwise, barrier)];
        Operation::Cases(self.fresh(), arms)
    }

    fn meta(&mut self, module: &Name, closure: &Term, extra: &[Term], span: Span) -> Operation {
        let mut arguments = vec![self.values.value(closure)];
        arguments.extend(self.values.all(extra));
        Operation::Call(Callee::Meta(self.values.image.atom(module), self.place(span)), arguments)
    }

    fn builtin(&mut self, name: &str, arguments: &[Term], span: Span) -> Operation {
        if let Some(operation) = self.primitive(name, arguments, span) {
            return operation;
        }
        let Some(index) = catalog::builtin(name, arguments.len()) else {
            return self.meta(self.context.module, &Term::atom(name), arguments, span);
        };
        match builtin_at(index).action {
            Action::Direct(_) => Operation::Builtin(index, self.values.all(arguments), self.place(span)),
            Action::Control(_) => Operation::Call(Callee::Control(index, self.place(span)), self.values.all(arguments)),
        }
    }

    fn primitive(&mut self, name: &str, arguments: &[Term], span: Span) -> Option<Operation> {
        Some(match (name, arguments) {
            ("=", [left, right]) => self.unify(left, right),
            ("\\=", [left, right]) => {
                let own = self.fresh();
                let unifiable = vec![self.unify(left, right), Operation::Cut(own), Operation::Fail];
                Operation::Cases(own, vec![unifiable, Vec::new()])
            }
            ("==" | "\\==", [left, right]) => {
                Operation::Identical(self.values.value(left), self.values.value(right), name == "==")
            }
            ("@<" | "@>=", [left, right]) | ("@>" | "@=<", [right, left]) => {
                Operation::Precedes(self.values.value(left), self.values.value(right), !name.contains('='))
            }
            ("$end_link", [link, end]) => {
                let (own, place) = (self.fresh(), self.place(span));
                let ending = Operation::Builtin(catalog::builtin(name, 2)?, self.values.all(arguments), place);
                let is_link = self.builtin("compound", std::slice::from_ref(link), span);
                Operation::Cases(own, vec![vec![is_link, Operation::Cut(own), ending], vec![self.unify(link, end)]])
            }
            ("$wake", []) => Operation::Call(Callee::Wake, Vec::new()),
            (_, [operand]) => {
                let (test, wanted) = primitive::type_test(name, self.context.program.dialect)?;
                Operation::Type(test, self.values.value(operand), wanted)
            }
            (_, [_, _]) if primitive::is_arithmetic(name) => {
                let place = self.place(span);
                primitive::arithmetic(name, arguments.try_into().ok()?, place, &mut self.values)?
            }
            _ => return None,
        })
    }

    fn unify(&mut self, left: &Term, right: &Term) -> Operation {
        let (left, right) = if matches!(left, Term::Variable(_)) { (left, right) } else { (right, left) };
        Operation::Unify(self.values.value(left), self.values.value(right))
    }
}
