//! What `--explain` puts around each of the program's goals. `library/explanation.pl` in the runtime gives the reasons.
//!
//! ```text
//! X #< Y      becomes      '$explain_step'(Site), '$explain_open'(Site, Scope, X #< Y, [X, Y], [A, B], Posting),
//!                          ( A #< B *-> '$explain_close'(Posting) ; '$explain_failure' )
//! ```

use super::closure::{self, Closure, is_closure_mark};
use super::{Resolver, Scope};
use crate::load::convert::Located;
use crate::load::database::Meaning;
use crate::program::{Goal, GoalKind, MetaArgument, Name, Sources, Span, Term, Variable};
use nicolog_runtime::__private::catalog::{Treatment, treatment};
use nicolog_syntax::Dialect;

const STEP: &str = "$explain_step";
/// How many of a clause's variables are offered as names.
const MOST_NAMES: usize = 32;
/// The most arguments that `'$explain_closure'` adds.
const MOST_EXTRA: usize = 7;
/// How many characters of a source line are shown on either side of a goal's start.
const CONTEXT: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Explaining {
    Off,
    On,
    /// The next goal is the one that is being wrapped.
    Paused,
}

/// The line, the column, the source text, its underline and the file, as the lines of one atom.
fn site(sources: &Sources, span: Span) -> Term {
    let Some(file) = sources.file(span) else { return Term::atom("query") };
    let (before, after) = file.text.split_at_checked(span.start as usize).unwrap_or(("", ""));
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let before: Vec<char> = before.chars().rev().take_while(|&it| it != '\n').take(CONTEXT).map(printable).collect();
    let after: String = after.chars().take_while(|&it| it != '\n').take(CONTEXT).map(printable).collect();
    let width = sources.text(span).chars().take(CONTEXT).count().min(after.trim_end().chars().count());
    let (text, location) =
        (before.iter().rev().copied().chain(after.chars()).collect::<String>(), sources.location(span));
    let underline = " ".repeat(before.len()) + &"^".repeat(width.max(1));
    Term::atom(format!("{}\n{}\n{}\n{underline}\n{}", location.line, location.column, text.trim_end(), location.file))
}

fn list(items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
    Term::list(items.into_iter(), Term::atom("[]"))
}

/// The distinct variables of some terms.
fn variables(terms: &[Term], scope: &Scope) -> Vec<Variable> {
    let mut all: Vec<Variable> =
        terms.iter().flat_map(|term| scope.data(term).variables().collect::<Vec<_>>()).collect();
    all.sort_unstable();
    all.dedup();
    all
}

fn as_list(variables: &[Variable]) -> Term {
    list(variables.iter().copied().map(Term::Variable))
}

/// `Name = Variable` for the clause's variables.
fn names(scope: &Scope) -> Term {
    let all = (0..).map(Variable).zip(&scope.variables.0);
    let named = all.filter(|(variable, name)| &***name != "_" && !scope.lambda_only.contains(variable));
    let pair =
        |(variable, name): (_, &Name)| Term::apply("=", vec![Term::Atom(name.clone()), Term::Variable(variable)]);
    list(named.take(MOST_NAMES).map(pair).collect::<Vec<_>>())
}

fn ends_in_failure(goal: &Goal) -> bool {
    match &goal.kind {
        GoalKind::And(goals) => goals.last().is_some_and(ends_in_failure),
        kind => matches!(kind, GoalKind::Or(branches) if branches.is_empty()),
    }
}

/// A branch that is taken when a test fails has dealt with that failure, unless it only reports it and fails too.
fn add_recovery(choice: &mut Goal, recovery: &Goal) {
    let branch = match &mut choice.kind {
        GoalKind::If { otherwise, .. } => &mut **otherwise,
        GoalKind::Or(branches) => match branches.last_mut() {
            Some(last) if last.conjuncts().is_empty() || ends_in_failure(last) => last,
            Some(last) => return add_recovery(last, recovery),
            None => return,
        },
        _ => return,
    };
    if ends_in_failure(branch) {
        let is_step = |goal: &Goal| matches!(&goal.kind, GoalKind::Builtin(name, _) if &**name == STEP);
        return branch.visit_conjunctions(|goals| goals.retain(|goal| !is_step(goal)));
    }
    branch.conjuncts_mut().insert(0, recovery.clone());
}

impl Resolver<'_> {
    /// The code for a goal in the program's own text, if that is to be explained.
    pub(super) fn explained(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Option<Goal> {
        match self.explaining {
            Explaining::Off => return None,
            Explaining::On => {}
            Explaining::Paused => {
                self.explaining = Explaining::On;
                return None;
            }
        }
        let file = self.database.sources.file(goal.span)?;
        if (file.path.is_none() && file.name != "--goal") || is_closure_mark(&goal.term) {
            return None;
        }
        if let Term::Variable(_) = goal.term {
            return self.explained(&goal.build("call", [goal.clone()]), module, scope);
        }
        let steps = match goal.callable()? {
            ("true" | "!", []) | ("," | "->" | "*->" | "^", [_, _]) => return None,
            (":", [Term::Atom(inner), rest]) if closure::is_qualification(inner, rest) => return None,
            (name, _) if name.starts_with("$explain_") => return None,
            (";" | "|", [_, _]) => {
                let (clock, mut choice) = (scope.variables.fresh(), self.unexplained(goal, module, scope));
                add_recovery(&mut choice, &self.helper("recovery", vec![clock.clone()], goal, scope));
                vec![self.helper("clock", vec![clock], goal, scope), choice]
            }
            _ => {
                let step = Goal::builtin(STEP, vec![site(&self.database.sources, goal.span)], goal.span);
                [step].into_iter().chain(self.explained_call(goal, module, scope)).collect()
            }
        };
        Some(Goal { kind: GoalKind::And(steps), span: goal.span })
    }

    fn unexplained(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Goal {
        self.explaining = Explaining::Paused;
        self.goal(goal, module, scope)
    }

    /// A call of `'$explain_NAME'`.
    fn helper(&mut self, name: &str, arguments: Vec<Term>, at: &Located, scope: &mut Scope) -> Goal {
        let call = at.with(Term::apply(format!("$explain_{name}"), arguments));
        self.named_goal(&call, &self.database.system.clone(), scope)
    }

    fn explained_call(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> Vec<Goal> {
        let (name, arity) = (goal.name().cloned().unwrap_or_default(), goal.terms().len());
        let (name, treatment, calls_goals) = match self.database.meaning(module, &name, arity) {
            // The bodies of dynamic clauses are interpreted, as they are.
            Meaning::Program(callee) if self.database[callee].is_dynamic => (name, Treatment::Observes, true),
            Meaning::Program(_) => return vec![self.unexplained(goal, module, scope)],
            Meaning::System(name) if self.database.clpbnr_name(module, &name, arity).is_some() => {
                (name, Treatment::Defers, false)
            }
            Meaning::System(name) => (name.clone(), treatment(&name, arity), false),
        };
        if treatment == Treatment::Constraint && self.is_domain_or_constraint(goal, module, scope) {
            return self.explained_posting(goal, &name, module, scope);
        }
        let (wrapped, has_goals, is_seen) = self.with_wrapped_closures(goal, &name, module, scope);
        let seen = match treatment {
            Treatment::Carries(index) if is_seen => index.map_or(&[][..], |index| &goal.terms()[index..=index]),
            _ => goal.terms(),
        };
        let (seen, token) = (variables(seen, scope), scope.variables.fresh());
        let code = self.unexplained(&wrapped, module, scope);
        let mut helper = |name: &str, arguments: &[&Term]| {
            self.helper(name, arguments.iter().map(|&argument| argument.clone()).collect(), goal, scope)
        };
        let recovers = matches!(&*name, "\\+" | "not" | "ignore" | "forall" | "include" | "exclude");
        match treatment {
            Treatment::Defers => vec![helper("defer", &[&as_list(&seen)]), code],
            Treatment::Search => {
                let (span, left, failure) = (code.span, helper("leave", &[&token]), helper("failure", &[]));
                let outcome = Goal::if_then_else(code, left, failure, true, span);
                vec![helper("enter", &[&as_list(&seen), &token]), outcome]
            }
            Treatment::Carries(_) if recovers => vec![helper("clock", &[&token]), code, helper("recovery", &[&token])],
            Treatment::Carries(_) if is_seen && seen.is_empty() => vec![code],
            Treatment::Carries(_) if is_seen => vec![helper("observe", &[&as_list(&seen)]), code],
            _ if has_goals || calls_goals || !is_seen || treatment == Treatment::Constraint => {
                vec![helper("enter", &[&as_list(&seen), &token]), code, helper("leave", &[&token])]
            }
            _ if seen.is_empty() => vec![code],
            _ => vec![helper("observe", &[&as_list(&seen)]), code],
        }
    }

    /// `Module:Goal` looks like a domain.
    fn is_domain_or_constraint(&mut self, goal: &Located, module: &Name, scope: &mut Scope) -> bool {
        goal.functor() != Some((":", 2))
            || self.database.dialect == Dialect::Nicolog
                && matches!(self.unexplained(goal, module, scope).kind, GoalKind::Builtin(..))
    }

    fn explained_posting(&mut self, goal: &Located, name: &Name, module: &Name, scope: &mut Scope) -> Vec<Goal> {
        let (own, posting) = (variables(goal.terms(), scope), scope.variables.fresh());
        let named = names(scope);
        let twins: Vec<Term> =
            own.iter().map(|&variable| scope.variables.named(scope.variables.name(variable))).collect();
        let twin = |term: &Term| match term {
            Term::Variable(variable) => own.binary_search(variable).ok().map(|place| twins[place].clone()),
            _ => None,
        };
        let code = self.unexplained(&goal.with(goal.term.rewrite(twin)), module, scope);
        // Twins have their names only for messages about this constraint.
        twins.iter().flat_map(Term::variables).for_each(|twin| _ = scope.lambda_only.insert(twin));
        let (site, stated) =
            (site(&self.database.sources, goal.span), Term::apply(name.clone(), goal.terms().to_vec()));
        let open =
            self.helper("open", vec![site, named, stated, as_list(&own), list(twins), posting.clone()], goal, scope);
        let (close, failure) =
            (self.helper("close", vec![posting], goal, scope), self.helper("failure", vec![], goal, scope));
        let span = code.span;
        vec![open, Goal::if_then_else(code, close, failure, true, span)]
    }

    /// Has the goals among the arguments that the compiler cannot see treated at run time. It also says whether there
    /// are any goals, and whether all are now seen to.
    fn with_wrapped_closures(
        &mut self,
        goal: &Located,
        name: &Name,
        module: &Name,
        scope: &Scope,
    ) -> (Located, bool, bool) {
        let arity = goal.terms().len();
        self.database.library_predicate(name, arity);

        let kinds = match (&**name, arity) {
            ("call" | "\\+", 1..) => vec![MetaArgument::Goal(arity - 1)],
            ("phrase", _) => vec![MetaArgument::Grammar],
            _ => self.database.declared_system_arguments(name, arity).to_vec(),
        };
        let (mut arguments, mut is_seen, mut is_changed) = (goal.arguments(), true, false);
        for (argument, &kind) in arguments.iter_mut().zip(&kinds).filter(|pair| *pair.1 != MetaArgument::Data) {
            let closure = Closure::new(argument, module, true);
            match kind {
                MetaArgument::Grammar if closure::is_control(&closure.goal.term) => is_seen = false,
                _ if closure.is_known() => {}
                MetaArgument::Goal(..=MOST_EXTRA) if !matches!(treatment(name, arity), Treatment::Defers) => {
                    let place = Term::apply("at", vec![site(&self.database.sources, goal.span), names(scope)]);
                    let qualified = Term::qualified(&closure.module, scope.data(&closure.goal.term));
                    *argument = goal.with(Term::apply("$explain_closure", vec![place, qualified]));
                    is_changed = true;
                }
                _ => is_seen = false,
            }
        }
        let wrapped =
            goal.name().filter(|_| is_changed).map_or(goal.clone(), |name| goal.build(name.clone(), arguments));
        (wrapped, kinds.iter().any(|&kind| kind != MetaArgument::Data), is_seen)
    }
}
