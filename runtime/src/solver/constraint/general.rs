//! The propagator that runs the interval rules directly, on numbers of any size. It serves constraints built at run
//! time, and compiled ones until their variables are bounded enough for machine words.

use super::compiled::Promotion;
use super::connectives::{Connectives, Differences};
use super::open::first_open;
use super::store::{ModestVariables, Variables, stop};
use super::{leap, sum};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step};
use crate::core::pac::{Cost, EntryMeaning, Events, Propagator, Scope, Verdict, Watcher};
use crate::core::term::{Codec, Term};
use crate::solver::Shortcut;
use crate::solver::snapshot::Describer;
use nicolog_learning::Constraint;
use nicolog_model::{Bound, Interval, Model, Multilinear, Node, Number, Relation, Word};
use std::cell::Cell;

/// How many steps of a compiled propagator one node costs, roughly.
const FUEL_PER_NODE: i64 = 12;

// The words of state.
/// Whether the values have become modest enough for machine words.
const FITS_WORDS: usize = 0;
/// For a linear disequality, its first two variables that are unbound.
const OPEN: usize = 1;
/// Whether the last run looked only at bounds, so that a new hole cannot change what it found.
const IGNORES_HOLES: usize = 3;
const STATE_WORDS: usize = 4;

static ON_ANY_CHANGE: Watcher = Watcher::new(Events::ANY, EntryMeaning::Scope, |engine, _, watchers| {
    let is_only_hole = engine.propagation.moved == (0, 0);
    for scope in watchers.entries().map(|[scope]| Scope::from_entry(scope)) {
        if !(is_only_hole && scope.state(IGNORES_HOLES) != 0) {
            engine.schedule(scope);
        }
    }
    Ok(())
});

#[derive(Clone)]
struct General {
    model: Model,
    variables: usize,
    successor: Option<Successor>,
    /// Whether nothing follows from it until one variable is left.
    awaits_last: bool,
    /// If it is missing, the next run works it out.
    quick_form: Option<QuickForm>,
    scratch: Vec<Interval<Bound>>,
    word_scratch: Vec<Interval<Word>>,
}

/// What the model comes to, where that can be propagated sooner.
#[derive(Clone)]
enum QuickForm {
    None,
    Connectives(Connectives),
    Equation(Multilinear),
}

impl QuickForm {
    fn of(engine: &Engine, model: &Model) -> QuickForm {
        let connectives = || Connectives::of(model).filter(|_| engine.may_take(Shortcut::Shapes));
        let equation = || model.multilinear().filter(|equation| leap::leaping_operands(equation, |_| false).is_some());
        connectives()
            .map(QuickForm::Connectives)
            .or_else(|| equation().map(QuickForm::Equation))
            .unwrap_or(QuickForm::None)
    }
}

#[derive(Clone)]
enum Successor {
    Compiled(&'static super::Compiled),
    /// Coefficients with their operands' indices, the relation and the constant.
    Sum(Vec<(i64, usize)>, Relation, i64),
}

pub(super) fn install(engine: &mut Engine, model: Model, variables: &[Var], promotion: Option<Promotion>) -> Step {
    for &operand in &model.booleans {
        variables[operand].within(engine, 0, 1)?;
    }
    let is_linear = linear_form(&model);
    let events = match is_linear {
        Some(Successor::Sum(_, Relation::Unequal, _)) => Events::FIXED,
        _ => Events::ANY,
    };
    let successor = promotion.as_ref().map(|promotion| Successor::Compiled(promotion.compiled));
    let successor = successor.or(is_linear.filter(|_| events == Events::ANY));
    let awaits_last = events == Events::FIXED && model.nodes.len() == variables.len() + 2;
    let quick_form = promotion.is_none().then(|| QuickForm::of(engine, &model));
    let differences = match &quick_form {
        Some(QuickForm::Connectives(formula)) => Differences::of(engine, formula, variables),
        _ => None,
    };
    let general = General {
        model,
        variables: variables.len(),
        successor,
        awaits_last,
        quick_form,
        scratch: Vec::new(),
        word_scratch: Vec::new(),
    };
    if let Some(differences) = differences {
        let scope = new_scope(engine, general, variables, &differences.terms);
        differences.watch(engine, scope, variables);
        return Ok(());
    }
    let scope = new_scope(engine, general, variables, promotion.map_or(&[], |promotion| promotion.operands));
    for &variable in variables.iter().filter(|variable| !variable.is_fixed()) {
        if events == Events::ANY {
            engine.watch(variable, &ON_ANY_CHANGE, [scope.term()]);
        } else {
            engine.wake_on(variable, events, scope);
        }
    }
    Ok(())
}

/// A scope of the variables, followed by other terms, such as the operands of a compiled propagator that may take over.
pub(super) fn new_scope(
    engine: &mut Engine,
    propagator: impl Propagator + 'static,
    variables: &[Var],
    others: &[Term],
) -> Scope {
    let operands: Vec<Term> = variables.iter().map(|variable| variable.term()).chain(others.iter().copied()).collect();
    engine.new_native_scope(Box::new(propagator), Cost::Linear, &operands, STATE_WORDS)
}

fn linear_form(model: &Model) -> Option<Successor> {
    let Node::Compare(relation, term) = model.nodes[model.root()] else { return None };
    let Node::Sum(terms, constant) = &model.nodes[term] else { return None };
    let small = |value: &Bound| value.as_small().and_then(Term::try_small).map(Term::value);
    let plain = |(coefficient, node): &(Bound, usize)| match model.nodes[*node] {
        Node::Operand(operand) => Some((small(coefficient)?, operand)),
        _ => None,
    };
    Some(Successor::Sum(terms.iter().map(plain).collect::<Option<_>>()?, relation, small(&constant.opposite())?))
}

impl Propagator for General {
    fn revise(&mut self, engine: &mut Engine, scope: Scope) -> Step<Verdict> {
        let variables = &scope.variables()[..self.variables];
        if self.successor.is_some() && self.hand_over(engine, scope)? {
            return Ok(Verdict::Entailed);
        }
        match self.quick_form.get_or_insert_with(|| QuickForm::of(engine, &self.model)) {
            QuickForm::Connectives(connectives) if scope.state(FITS_WORDS) != 0 || Connectives::fits(variables) => {
                scope.set_state(engine, FITS_WORDS, 1);
                engine.propagation.fuel -= self.model.nodes.len() as i64;
                scope.set_state(engine, IGNORES_HOLES, (!connectives.may_read_holes).into());
                return connectives.revise(engine, variables);
            }
            QuickForm::Equation(Multilinear { terms, constant })
                if variables.iter().filter(|variable| !variable.is_fixed()).count() == 2 =>
            {
                leap::Equation { terms, constant: *constant }.leap(engine, scope.operands())?;
            }
            _ => {}
        }
        self.apply_rules(engine, scope, variables)
    }

    fn describe(&self, describer: &mut Describer, scope: Scope) {
        let (model, operands) =
            (describer.model(&self.model), describer.variables(&scope.variables()[..self.variables]));
        describer.add(Constraint::Primitive(model, operands));
    }
}

impl General {
    /// Installs the successor, if the variables allow it by now.
    #[inline(never)]
    fn hand_over(&self, engine: &mut Engine, scope: Scope) -> Step<bool> {
        match &self.successor {
            Some(Successor::Compiled(compiled)) => compiled.try_install(engine, &scope.operands()[self.variables..]),
            Some(Successor::Sum(terms, relation, constant)) => {
                let terms = terms.iter().map(|&(coefficient, operand)| (coefficient, scope.variables()[operand]));
                let fits = sum::fits(terms.clone(), *constant);
                if fits {
                    sum::install(engine, terms.collect(), *relation, *constant)?;
                }
                Ok(fits)
            }
            None => Ok(false),
        }
    }

    #[inline(never)]
    fn apply_rules(&mut self, engine: &mut Engine, scope: Scope, variables: &[Var]) -> Step<Verdict> {
        let is_open = |position: usize| variables[position].term().resolve().is_variable();
        if self.awaits_last && first_open::<2>(engine, scope, OPEN, variables.len(), is_open)[1] < variables.len() {
            return Ok(Verdict::Open);
        }
        engine.propagation.fuel -= FUEL_PER_NODE * self.model.nodes.len() as i64;
        let effort = self.model.usual_effort();
        let entailed = if scope.state(FITS_WORDS) != 0 {
            let mut store = ModestVariables { engine, variables, has_read_holes: Cell::new(false) };
            let entailed = self.model.revise(&mut store, &mut self.word_scratch, effort);
            let ignores_holes = !store.has_read_holes.get();
            scope.set_state(engine, IGNORES_HOLES, ignores_holes.into());
            entailed.map(|entailed| entailed.surely())
        } else {
            let entailed = self.model.revise(&mut Variables { engine, variables }, &mut self.scratch, effort);
            let fits_words = engine.may_take(Shortcut::Words) && self.model.fits_words(&self.scratch);
            scope.set_state(engine, FITS_WORDS, fits_words.into());
            entailed.map(|entailed| entailed.surely())
        };
        Ok(if entailed.map_err(|halt| stop(engine, halt))? { Verdict::Entailed } else { Verdict::Open })
    }
}

nicolog_wire::wire! { enum Successor { Compiled(compiled), Sum(terms, relation, constant) } }
nicolog_wire::wire! { struct General { model, variables, successor, awaits_last } fresh { quick_form, scratch, word_scratch } }
pub(super) const CODECS: &[Codec] = &[Codec::of::<General>()];
