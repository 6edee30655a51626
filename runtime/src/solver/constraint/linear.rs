//! Comparisons that are linear, or long sums with a few other terms, posted without building a model.
//!
//! The compiler also sends chains of partial sums here: each link that the program never looks at is left as
//! `'$sum'(Expression)`, and the constraint that ends the chain posts one sum of them all.

use super::{binary, cycles, magnitude, pairs, sum};
use crate::core::domain::Var;
use crate::core::engine::{Engine, Step, Stop};
use crate::core::term::{Atom, Term};
use crate::solver::Shortcut;
use nicolog_model::{Comparison, Function, INFINITY, MAX_VALUE, Relation};
use nicolog_syntax::Dialect;
use num_integer::Integer;

/// A sum of no more terms than this keeps its nonlinear ones inside a single propagator.
const FEW_TERMS: usize = 4;
/// Room for this many is made at once.
const USUAL_TERMS: usize = 32;

/// The terms, and the constant, read so far.
type Position = (usize, i128);

#[derive(Default)]
struct Form {
    /// Variables, and terms that are not linear, with their coefficients.
    terms: Vec<(i64, Term)>,
    constant: i128,
    /// Whether it is a chain of partial sums.
    is_chain: bool,
    /// In GNU Prolog, each link of a chain: its coefficient, and where its terms start and end.
    links: Vec<(i64, [Position; 2])>,
    /// For each term, how many links it is inside. Those at the end that are in none are left out.
    depths: Vec<u32>,
}

enum Task {
    /// A factor, a term, and how many links it is inside.
    Add(i64, Term, u32),
    EndLink(usize),
}

impl Form {
    /// `left - right`, unless it is larger than the heap and so cyclic or heavily shared.
    fn read(engine: &Engine, [left, right]: [Term; 2]) -> Option<Form> {
        let (mut form, mut steps) =
            (Form { terms: Vec::with_capacity(USUAL_TERMS), ..Form::default() }, engine.term_cells());
        let (mut next, mut tasks) = (Some(Task::Add(1, left, 0)), Vec::with_capacity(USUAL_TERMS));
        tasks.push(Task::Add(-1, right, 0));
        while let Some(task) = next.take().or_else(|| tasks.pop()) {
            steps = steps.checked_sub(1)?;
            match task {
                Task::Add(factor, term, depth) => {
                    next = form.add(factor, term.resolve(), depth, &mut tasks, engine.dialect)
                }
                Task::EndLink(index) => form.links[index].1[1] = (form.terms.len(), form.constant),
            }
        }
        Some(form)
    }

    /// Gives the task that comes next, if there is one, and leaves any others in `tasks`.
    #[inline(always)]
    fn add(&mut self, factor: i64, term: Term, depth: u32, tasks: &mut Vec<Task>, dialect: Dialect) -> Option<Task> {
        let times = |other: Term| {
            other.resolve().as_small()?.checked_mul(factor).filter(|product| product.abs_diff(0) <= MAX_VALUE as u64)
        };
        match (term.is_structure().then(|| term.structure_functor().name()), term.arguments()) {
            (Some(sign @ (Atom::PLUS | Atom::MINUS)), &[a, b]) => {
                tasks.push(Task::Add(if sign == Atom::PLUS { factor } else { -factor }, b, depth));
                return Some(Task::Add(factor, a, depth));
            }
            (Some(Atom::MINUS), &[a]) => return Some(Task::Add(-factor, a, depth)),
            (Some(Atom::STAR), &[a, b]) => {
                let scaled = times(a).map(|factor| (factor, b)).or_else(|| Some((times(b)?, a)));
                if let Some((factor, other)) =
                    scaled.filter(|(factor, other)| *factor != 0 || !other.resolve().is_compound())
                {
                    return Some(Task::Add(factor, other, depth));
                }
            }
            (Some(Atom::LINK), &[inner]) => {
                self.is_chain = true;
                if dialect == Dialect::Gnu {
                    tasks.push(Task::EndLink(self.links.len()));
                    self.links.push((factor, [(self.terms.len(), self.constant); 2]));
                }
                return Some(Task::Add(factor, inner, depth + 1));
            }
            _ => {
                if let Some(value) = times(term) {
                    self.constant += i128::from(value);
                    return None;
                }
            }
        }
        if depth > 0 {
            self.depths.reserve(self.terms.capacity().saturating_sub(self.depths.len()));
            self.depths.resize(self.terms.len(), 0);
            self.depths.push(depth);
        }
        self.terms.push((factor, term));
        None
    }

    /// Like [`Form::read`], but makes a variable of each link, and posts its equation.
    fn read_link_by_link(engine: &mut Engine, [left, right]: [Term; 2]) -> Step<Form> {
        let (mut form, mut tasks) = (Form::default(), vec![Task::Add(-1, right, 0), Task::Add(1, left, 0)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Add(factor, term, _) => {
                    let next = form.add(factor, term.resolve(), 0, &mut tasks, Dialect::Gnu);
                    tasks.extend(next);
                }
                Task::EndLink(index) => {
                    let (factor, [(start, constant), _]) = form.links[index];
                    let link = engine.variable();
                    let link = engine.to_var(link)?.term();
                    let mut terms = vec![(-factor, link)];
                    for (coefficient, term) in form.terms.drain(start..) {
                        terms.push((coefficient, variable_for(engine, term)?.term()));
                    }
                    let equation = Form { terms, constant: form.constant - constant, ..Form::default() };
                    if !install_form(engine, Comparison::Equal, equation, false)? {
                        return Err(engine.representation_error("domain_value"));
                    }
                    form.terms.push((factor, link));
                    form.constant = constant;
                }
            }
        }
        Ok(Form { terms: form.terms, constant: form.constant, ..Form::default() })
    }

    /// In GNU Prolog a link is a variable that cannot be negative. This says whether for some link that does not follow
    /// from the bounds of its own terms or, in an equation, of all the others.
    fn has_doubtful_link(&self, is_equation: bool) -> bool {
        if self.links.is_empty() {
            return false;
        }
        let mut ends = vec![[0i128; 2]];
        for &(coefficient, term) in &self.terms {
            let bounds =
                Var::of(term.resolve()).map_or([-INFINITY, INFINITY], |variable| [variable.low(), variable.high()]);
            let [a, b] = bounds.map(|bound| match bound.abs() {
                INFINITY => i128::from(bound.signum() * coefficient.signum()) << 100,
                _ => (i128::from(bound) * i128::from(coefficient)).clamp(-1 << 100, 1 << 100),
            });
            let [least, greatest] = ends[ends.len() - 1];
            ends.push([least.saturating_add(a.min(b)), greatest.saturating_add(a.max(b))]);
        }
        let is_implied = |&(factor, [start, end]): &(i64, [Position; 2])| {
            let own = [0, 1].map(|side| ends[end.0][side] - ends[start.0][side] + end.1 - start.1);
            let others = [0, 1].map(|side| ends[self.terms.len()][side] + self.constant - own[side]);
            if factor > 0 {
                own[0] >= 0 || (is_equation && others[1] <= 0)
            } else {
                own[1] <= 0 || (is_equation && others[0] >= 0)
            }
        };
        self.links.iter().any(|link| link.0 != 0 && !is_implied(link))
    }
}

/// Returns false, having posted nothing that the general propagator would not, if that one is the better choice.
/// `has_compiled_form` makes it so for all but what can be settled at once.
pub(super) fn install(
    engine: &mut Engine,
    comparison: Comparison,
    sides: [Term; 2],
    has_compiled_form: bool,
) -> Step<bool> {
    if comparison == Comparison::Equal && install_value(engine, sides)? {
        return Ok(true);
    }
    let Some(mut form) = Form::read(engine, sides) else { return Ok(false) };
    if engine.dialect == Dialect::Gnu && form.has_doubtful_link(comparison == Comparison::Equal) {
        form = Form::read_link_by_link(engine, sides)?;
    }
    install_form(engine, comparison, form, has_compiled_form)
}

/// A variable equal to sums and products of integers, of any size, takes the value that `is/2` would give it.
fn install_value(engine: &mut Engine, [left, right]: [Term; 2]) -> Step<bool> {
    let (result, expression) = if left.is_variable() { (left, right) } else { (right, left) };
    let is_plain = |term: Term| {
        term.is_integer()
            || matches!(
                term.functor().map(|functor| (functor.name(), functor.arity())),
                Some((Atom::PLUS | Atom::MINUS | Atom::STAR, 2))
            )
    };
    if !result.is_variable() || !all_subterms(engine, expression, is_plain) {
        return Ok(false);
    }
    let (variable, value) = (engine.to_var(result)?, super::value::integer_value(engine, expression)?);
    match value.as_small() {
        Some(value) => variable.assign(engine, value)?,
        None => variable.assign_big(engine, value, engine.compare(value, Term::small(0)).is_lt())?,
    }
    Ok(true)
}

fn all_subterms(engine: &Engine, term: Term, mut test: impl FnMut(Term) -> bool) -> bool {
    let (mut next, mut waiting) = (Some(term), Vec::new());
    for _ in 0..engine.term_cells() {
        let Some(term) = next.take().or_else(|| waiting.pop()).map(Term::resolve) else { return true };
        if !test(term) {
            break;
        }
        if let [others @ .., last] = term.arguments() {
            waiting.extend(others);
            next = Some(*last);
        }
    }
    false
}

/// Whether a term's value, where it has one, is surely an integer that a variable can stand for.
fn is_integral(engine: &Engine, term: Term) -> bool {
    let function = |term: Term| match term.functor()? {
        functor if functor.name() == Atom::MINUS && functor.arity() == 2 => Some(Function::Add),
        functor => Function::named(engine.dialect, engine.atoms.text(functor.name()), functor.arity()),
    };
    let may_be_fraction =
        |function| matches!(function, Function::Divide | Function::Power | Function::Root | Function::Log);
    function(term).is_some_and(Function::is_truth_valued)
        || (term.is_compound()
            && all_subterms(engine, term, |part| {
                part.is_variable()
                    || part.is_small()
                    || function(part).is_some_and(|function| !may_be_fraction(function))
            }))
}

fn install_form(engine: &mut Engine, comparison: Comparison, form: Form, has_compiled_form: bool) -> Step<bool> {
    let is_long = form.terms.len() > FEW_TERMS && !has_compiled_form;
    let is_usable = |term: Term| term.is_variable() || (is_long && is_integral(engine, term));
    if form.constant.abs() >= MAX_VALUE.into() || !form.terms.iter().all(|term| is_usable(term.1)) {
        return Ok(false);
    }
    let (relation, sign, margin) = match comparison {
        Comparison::Equal => (Relation::Equal, 1, 0),
        Comparison::Unequal => (Relation::Unequal, 1, 0),
        Comparison::AtMost => (Relation::AtMost, 1, 0),
        Comparison::Less => (Relation::AtMost, 1, 1),
        Comparison::AtLeast => (Relation::AtMost, -1, 0),
        Comparison::Greater => (Relation::AtMost, -1, 1),
    };
    let mut terms = Vec::with_capacity(form.terms.len());
    for (index, &(coefficient, term)) in form.terms.iter().enumerate() {
        terms.push((sign * coefficient, variable_for(engine, term)?, form.depths.get(index).copied().unwrap_or(0)));
    }
    let Some(terms) = collected(terms) else { return Ok(false) };
    let constant = -sign * form.constant as i64 - margin;
    if form.is_chain && would_outdo_its_links(&terms, relation, constant) {
        return install_sum(engine, terms, relation, constant).map(|()| true);
    }
    install_terms(engine, terms, relation, constant, has_compiled_form)
}

/// Whether reasoning on the whole of a chain would prune more than its links, posted one by one, do. A program could
/// tell that by a cut or a look at a domain.
fn would_outdo_its_links(terms: &[(i64, Var)], relation: Relation, constant: i64) -> bool {
    let divisor = common_divisor(terms);
    terms.windows(2).any(|pair| pair[0].1 == pair[1].1)
        || (relation == Relation::Equal && divisor > 1 && constant % divisor != 0)
}

fn common_divisor(terms: &[(i64, Var)]) -> i64 {
    terms.iter().fold(0, |divisor, term| if divisor == 1 { 1 } else { term.0.gcd(&divisor) })
}

fn install_sum(engine: &mut Engine, terms: Vec<(i64, Var)>, relation: Relation, constant: i64) -> Step {
    if engine.dialect == Dialect::Swi && relation == Relation::Equal {
        pairs::install(engine, &terms, constant)?;
    }
    sum::install(engine, terms, relation, constant)
}

fn variable_for(engine: &mut Engine, term: Term) -> Step<Var> {
    if !term.is_compound() {
        return engine.to_var(term);
    }
    let variable = engine.new_var(-INFINITY, INFINITY);
    let definition = engine.apply("#=", &[variable.term(), term]);
    engine.install_general(definition, None)?;
    Ok(variable)
}

/// Adds up the coefficients that a variable has at each depth of a chain, unless one grows too large.
fn collected(mut terms: Vec<(i64, Var, u32)>) -> Option<Vec<(i64, Var)>> {
    terms.sort_by_key(|term| (term.1.term().0, term.2));
    let total = |run: &[(i64, Var, u32)]| {
        i64::try_from(run.iter().map(|term| i128::from(term.0)).sum::<i128>())
            .ok()
            .filter(|total| total.abs_diff(0) <= MAX_VALUE as u64)
    };
    let runs = terms.chunk_by(|a, b| (a.1, a.2) == (b.1, b.2)).map(|run| Some((total(run)?, run[0].1)));
    let mut totals = Vec::with_capacity(terms.len());
    for term in runs {
        totals.extend(Some(term?).filter(|term| term.0 != 0));
    }
    Some(totals)
}

fn install_terms(
    engine: &mut Engine,
    mut terms: Vec<(i64, Var)>,
    relation: Relation,
    constant: i64,
    has_compiled_form: bool,
) -> Step<bool> {
    let divisor = common_divisor(&terms);
    if divisor == 0 || (relation != Relation::AtMost && constant % divisor != 0) {
        let holds =
            if relation == Relation::AtMost { constant >= 0 } else { (constant == 0) == (relation == Relation::Equal) };
        return Stop::unless(holds).map(|()| true);
    }
    if divisor > 1 {
        terms.iter_mut().for_each(|term| term.0 /= divisor);
    }
    let constant = constant.div_euclid(divisor);
    if relation == Relation::AtMost {
        cycles::note(engine, &terms, constant)?;
    }
    match (&terms[..], relation) {
        (&[(sign, only)], Relation::Equal) => only.assign(engine, sign * constant)?,
        (&[(sign, only)], Relation::Unequal) => only.remove(engine, sign * constant)?,
        (&[(1, only)], Relation::AtMost) => only.at_most(engine, constant)?,
        (&[(_, only)], Relation::AtMost) => only.at_least(engine, -constant)?,
        (&[(-1, left), (1, right)] | &[(1, right), (-1, left)], Relation::Unequal)
            if !left.is_fixed() && !right.is_fixed() =>
        {
            binary::install_different(engine, left, right, constant);
        }
        _ if has_compiled_form => return Ok(false),
        (&[(-1, left), (1, right)] | &[(1, right), (-1, left)], Relation::Equal)
            if constant == 0 && left.is_bounded() && right.is_bounded() =>
        {
            binary::install_shifted(engine, left, right, constant)?;
        }
        (&[(1, left), (-1, right)] | &[(-1, right), (1, left)], Relation::AtMost)
            if engine.may_take(Shortcut::Shapes)
                && [left, right].iter().all(|it| it.is_bounded() && !it.is_fixed()) =>
        {
            binary::install_ordered(engine, left, right, -constant)?;
        }
        _ => install_sum(engine, terms, relation, constant)?,
    }
    Ok(true)
}

/// `'$share_holes'(Left, Right)` follows a compiled equation, and adds what [`pairs`] or [`magnitude`] does.
pub(crate) fn share_holes(engine: &mut Engine, arguments: &[Term]) -> Step {
    share_magnitude(engine, [arguments[0], arguments[1]])?;
    unify_equal_variables(engine, [arguments[0], arguments[1]])?;
    let Some(form) = Form::read(engine, [arguments[0], arguments[1]]) else { return Ok(()) };
    if form.is_chain {
        // Posting the chain has seen to it.
        return Ok(());
    }
    let terms = form.terms.iter().map(|&(coefficient, term)| Some((coefficient, Var::of(term.resolve())?, 0)));
    match (terms.collect::<Option<_>>().and_then(collected), i64::try_from(-form.constant)) {
        (Some(terms), Ok(constant)) => engine.tell(|engine| pairs::install(engine, &terms, constant)),
        _ => Ok(()),
    }
}

/// Whether two sides are the same once like terms are collected.
pub(super) fn are_identical(engine: &Engine, sides: [Term; 2]) -> bool {
    let Some(form) = Form::read(engine, sides).filter(|form| form.constant == 0) else { return false };
    let terms = form.terms.iter().map(|&(coefficient, term)| Some((coefficient, Var::of(term.resolve())?, 0)));
    terms.collect::<Option<_>>().and_then(collected).is_some_and(|terms| terms.is_empty())
}

/// Follows the posting of an equation, and unifies its variables if it comes to `X #= Y`.
pub(super) fn unify_equal_variables(engine: &mut Engine, sides: [Term; 2]) -> Step {
    let form = Form::read(engine, sides).filter(|form| form.constant == 0 && !form.is_chain);
    match form.as_ref().map(|form| &form.terms[..]) {
        Some(&[(a, x), (b, y)]) if a != 0 && a == b.wrapping_neg() && x.is_variable() && y.is_variable() => {
            engine.unify(x, y)
        }
        _ => Ok(()),
    }
}

/// Follows the posting of an equation, which may be between a variable and the magnitude of a linear term.
pub(super) fn share_magnitude(engine: &mut Engine, [left, right]: [Term; 2]) -> Step {
    let (result, other) = if left.resolve().is_variable() { (left, right) } else { (right, left) };
    let (Some(result), Some([inner])) = (Var::of(result.resolve()), other.matching(engine.atoms.intern("abs"))) else {
        return Ok(());
    };
    let form = Form::read(engine, [inner, Term::small(0)]);
    if !form.is_some_and(|form| form.terms.iter().all(|term| term.1.is_variable())) {
        return Ok(());
    }
    engine.tell(|engine| magnitude::install(engine, inner, result))
}

/// `'$link'(Link, Expression, Operands)` does what `Link #= Expression` would for a new variable that only another link,
/// or the equation that ends the chain, will see. If an operand is an expression, the link may not be an integer.
pub(crate) fn link(engine: &mut Engine, arguments: &[Term]) -> Step {
    let mut is_whole = true;
    for operand in arguments[2].arguments() {
        let product = operand.matching::<2>(Atom::STAR);
        for factor in product.as_ref().map_or(std::slice::from_ref(operand), |factors| factors) {
            let factor = factor.resolve();
            if factor.is_variable() {
                engine.to_var(factor)?;
            } else {
                is_whole &= factor.is_small() || factor.matching::<1>(Atom::LINK).is_some();
            }
        }
    }
    if is_whole && !(engine.dialect == Dialect::Swi && is_settled_at_once(engine, arguments)) {
        let deferred = engine.compound(Atom::LINK, &arguments[1..2]);
        return engine.unify(arguments[0], deferred);
    }
    let goal = engine.apply("#=", &arguments[..2]);
    engine.post_term(goal)
}

/// Whether a link is an integer or one variable. In SWI-Prolog it must then be that, for the next equation to unify
/// its variables where it would have.
fn is_settled_at_once(engine: &Engine, link: &[Term]) -> bool {
    let follows_link = link[2].arguments().iter().any(|operand| operand.matching::<1>(Atom::LINK).is_some());
    !follows_link
        && Form::read(engine, [link[1], Term::small(0)])
            .is_some_and(|form| matches!((&form.terms[..], form.constant), ([], _) | ([(1, _)], 0)))
}

/// `'$end_link'(Link, Term)` unifies what a link stands for with a term.
pub(crate) fn end_link(engine: &mut Engine, arguments: &[Term]) -> Step {
    if arguments[0].matching::<1>(Atom::LINK).is_none() {
        return engine.unify(arguments[0], arguments[1]);
    }
    let mut total = arguments[1];
    if !total.is_variable() && !total.is_integer() {
        total = engine.variable();
    }
    let goal = engine.apply("#=", &[arguments[0], total]);
    engine.post_term(goal)?;
    engine.unify(total, arguments[1])
}

/// `'$settle_link'(Link)` does the pruning that a link would have done in GNU Prolog, where it cannot be negative.
pub(crate) fn settle_link(engine: &mut Engine, arguments: &[Term]) -> Step {
    if arguments[0].matching::<1>(Atom::LINK).is_none() {
        return Ok(());
    }
    let goal = engine.apply("#>=", &[arguments[0], Term::small(0)]);
    engine.post_term(goal)
}
