//! Calls to named predicates, and the goals that are passed to them as data.

use super::closure::{self, Closure};
use super::{Resolver, Scope};
use crate::load::convert::Located;
use crate::load::database::{Meaning, SYSTEM, SourceId, USER};
use crate::load::library::Library;
use crate::program::{Goal, GoalKind, Indicator, MetaArgument, Name, Term};

/// System predicates that call a goal which they build from a `:` argument.
const BUILD_THEIR_GOAL: &[&str] = &["apply", ">>", "\\"];

impl Resolver<'_> {
    pub(crate) fn named_goal(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        if self.keeps_identity
            && let Some(named) = self.with_named_terms(goal, module, scope)
        {
            return self.goal(&named, module, scope);
        }
        let (name, arity) = (goal.name().cloned().unwrap_or_default(), goal.terms().len());
        let system_name = match self.database.meaning(module, &name, arity) {
            Meaning::Program(callee) => return self.call_predicate(callee, goal, module, scope),
            Meaning::System(system_name) => {
                self.database.clpbnr_name(module, &system_name, arity).unwrap_or(system_name)
            }
        };
        let goal = &if system_name == name { goal.clone() } else { goal.build(system_name.clone(), goal.arguments()) };
        if let Some(code) = self.real_goal(goal, module, scope).or_else(|| self.intrinsic(goal, module, scope)) {
            return code;
        }
        if let Some(code) = self.objective_goal(goal, module, scope) {
            return code;
        }
        if let Some(callee) = self.main_with_arguments(goal, module) {
            return self.call_predicate(callee, goal, module, scope);
        }
        self.exposure.note_system_call(&system_name, arity);
        self.unknown.note_system_call(goal);
        if &*system_name == "$call_data" {
            self.exposure.note_hidden_goal(USER);
        }
        let runs_hook = self.database.late_binding.runs_hook(&system_name) && Library::is_builtin(&system_name, arity);
        if runs_hook || self.database.may_be_replaced(module, &system_name, arity) {
            return self.late_call(goal, module, scope);
        }
        if let Some(callee) = self.database.library_predicate(&system_name, arity) {
            return self.call_predicate(callee, goal, module, scope);
        }
        let kind = if Library::is_builtin(&system_name, arity) {
            let builtin = Indicator { module: self.database.system.clone(), name: system_name.clone(), arity };
            let declared = self.database.declared_arguments(&builtin);
            GoalKind::Builtin(system_name, self.arguments(&builtin, &declared, goal.arguments(), module, scope))
        } else {
            self.unknown.note(Indicator { module: module.clone(), name: system_name, arity }, goal.span);
            GoalKind::Meta { module: module.clone(), closure: scope.data(&goal.term), extra: Vec::new() }
        };
        Goal { kind, span: goal.span }
    }

    /// A call to a system predicate that is looked up as it runs.
    fn late_call(&mut self, goal: &Located, module: &Name, scope: &Scope) -> Goal {
        let name = goal.name().cloned().unwrap_or_default();
        self.database.library_predicate(&name, goal.terms().len()).into_iter().for_each(|callee| self.open(callee));
        self.exposure.note_hidden_goal(USER);
        let kind = GoalKind::Meta { module: module.clone(), closure: scope.data(&goal.term), extra: Vec::new() };
        Goal { kind, span: goal.span }
    }

    fn call_predicate(&mut self, callee: SourceId, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        if let Some(code) = self.match_members(callee, goal, module, scope) {
            return code;
        }
        let indicator = self.database[callee].indicator.clone();
        let mut kinds = self.database.declared_arguments(&indicator).to_vec();
        let mut arguments = goal.arguments();
        let known = self.mark_known_closures(callee, &mut kinds, &mut arguments, module, scope);
        let mut callee = callee;
        if !known.is_empty() {
            if let Some(code) = self.unfold(callee, &kinds, &arguments, module, scope) {
                return code;
            }
            if let Some(copy) = self.specialize(callee, &known, &mut arguments, scope) {
                callee = copy;
                known.iter().rev().for_each(|&index| _ = kinds.remove(index));
            }
        }
        let arguments = self.arguments(&indicator, &kinds, arguments, module, scope);
        Goal { kind: GoalKind::Call(self.request(callee), arguments), span: goal.span }
    }

    fn arguments(
        &mut self,
        callee: &Indicator,
        kinds: &[MetaArgument],
        arguments: Vec<Located>,
        module: &Name,
        scope: &mut Scope,
    ) -> Vec<Term> {
        let kinds = kinds.iter().copied().chain(std::iter::repeat(MetaArgument::Data));
        let passed = arguments.iter().zip(kinds).map(|(argument, kind)| {
            let term = self.argument(callee, kind, argument, module, scope);
            scope.data(&term)
        });
        passed.collect()
    }

    /// An argument that the callee gets at run time.
    pub(crate) fn argument(
        &mut self,
        callee: &Indicator,
        kind: MetaArgument,
        argument: &Located,
        module: &Name,
        scope: &mut Scope,
    ) -> Term {
        if kind == MetaArgument::Data {
            return argument.term.clone();
        }
        let closure = Closure::new(argument, module, closure::needs_module(module, &callee.module));
        if &*callee.module != SYSTEM || (kind == MetaArgument::Qualified && !BUILD_THEIR_GOAL.contains(&&*callee.name))
        {
            return closure.term();
        }
        let compiled = self.lift(&callee.name, kind, &closure, scope);
        // What a compiled closure calls is noted when its predicate is resolved.
        self.exposure.note_hidden_goal(if compiled.is_some() { SYSTEM } else { &closure.module });
        compiled.unwrap_or_else(|| closure.term())
    }
}
