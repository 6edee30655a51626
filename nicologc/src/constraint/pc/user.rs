//! Lowering the projection constraints that users write.
//!
//! Each function returns `None` for what machine words cannot compute: roots, logarithms, powers of unknown sign and
//! arithmetic on infinity. Such a constraint is left to the run-time path.

use super::{Action, Formula, Kind, Recorder, truth_range};
use nicolog_model::projection::{Expression, Operator, Projection, Set};
use nicolog_model::{Bound, Comparison, Demand, Interval, Number, Operation, Store};

/// A rational value, which means `fail` unless `defined`. The denominator is always positive.
#[derive(Clone)]
struct Ratio {
    numerator: Formula,
    denominator: Formula,
    defined: Formula,
}

impl Ratio {
    fn whole(numerator: Formula, defined: Formula) -> Ratio {
        Ratio { numerator, denominator: Formula::of(1), defined }
    }

    fn floor(&self) -> Formula {
        self.numerator.floor_over(&self.denominator)
    }

    fn ceil(&self) -> Formula {
        self.numerator.ceil_over(&self.denominator)
    }

    fn is_true(&self) -> Formula {
        self.numerator.not().not()
    }

    fn integer(&self) -> Ratio {
        Ratio::whole(self.floor(), self.defined.and(&self.floor().equals(&self.ceil())))
    }

    fn select(test: &Formula, then: &Ratio, otherwise: &Ratio) -> Ratio {
        Ratio {
            numerator: test.select(&then.numerator, &otherwise.numerator),
            denominator: test.select(&then.denominator, &otherwise.denominator),
            defined: test.select(&then.defined, &otherwise.defined),
        }
    }

    fn provided(self, condition: &Formula) -> Ratio {
        Ratio { defined: self.defined.and(condition), ..self }
    }

    /// Applies `operation` to the numerators over a common denominator.
    fn combine(&self, other: &Ratio, operation: impl Fn(&Formula, &Formula) -> Formula) -> Ratio {
        let numerator = operation(&self.numerator.times(&other.denominator), &other.numerator.times(&self.denominator));
        Ratio {
            numerator,
            denominator: self.denominator.times(&other.denominator),
            defined: self.defined.and(&other.defined),
        }
    }

    fn times(&self, other: &Ratio) -> Ratio {
        Ratio { numerator: self.numerator.times(&other.numerator), ..self.combine(other, |left, _| left.clone()) }
    }

    fn reciprocal(&self) -> Ratio {
        let numerator = self.numerator.reaches(0).select(&self.denominator, &self.denominator.negated());
        let denominator = Interval::point(self.numerator.clone()).abs().low.greatest(&Formula::of(1));
        Ratio { numerator, denominator, defined: self.defined.and(&self.is_true()) }
    }
}

impl Recorder<'_> {
    pub fn add_written(&mut self, projection: &Projection) -> Option<()> {
        let is_ready = projection.held_by.iter().fold(Formula::of(1), |all, &operand| all.and(&self.is_fixed(operand)));
        self.under(is_ready, |this| this.restrict(projection.target, &projection.set, true))
    }

    fn under(&mut self, condition: Formula, action: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        self.enter(condition);
        let outcome = action(self);
        self.leave();
        outcome
    }

    /// Keeps the target inside the set, or outside it.
    fn restrict(&mut self, target: usize, set: &Set, inside: bool) -> Option<()> {
        match set {
            Set::Complement(inner) => self.restrict(target, inner, !inside),
            Set::If(test, choices) => {
                let test = self.checked(test)?.is_true();
                self.under(test.clone(), |this| this.restrict(target, &choices[0], inside))?;
                self.under(test.not(), |this| this.restrict(target, &choices[1], inside))
            }
            Set::Branch(parts) => {
                let (cases, defined) = self.cases(&parts[0])?;
                self.require(defined).ok()?;
                let choices = [&Set::Union(Vec::new()), &parts[1], &parts[2], &parts[3]].map(Set::clone);
                cases
                    .into_iter()
                    .zip(&choices)
                    .try_for_each(|(case, choice)| self.under(case, |this| this.restrict(target, choice, inside)))
            }
            Set::Union(parts) if !inside || parts.len() == 1 => {
                parts.iter().try_for_each(|part| self.restrict(target, part, inside))
            }
            Set::Domain(source, shift) if !self.is_integer(*source) => {
                let shift = self.expression(shift)?.integer();
                self.require(shift.defined).ok()?;
                (inside && !self.is_integer(target))
                    .then(|| self.record(Action::Shift(target, *source, shift.numerator)))
            }
            Set::Union(parts) if !parts.is_empty() && !self.is_integer(target) => {
                let ranges =
                    parts.iter().map(|part| self.checked_range(part).and_then(closed)).collect::<Option<_>>()?;
                self.record(Action::Union(target, ranges));
                Some(())
            }
            Set::Union(_) => {
                let is_member = self.membership(&self.bounds(target).low, set)?;
                self.require(is_member.defined.and(&is_member.numerator)).ok()
            }
            _ => match (self.checked_range(set)?, inside) {
                (Demand { low: None, high: None }, true) => Some(()),
                (range, true) => self.narrow(target, range).ok(),
                (Demand { low: None, high: None }, false) => self.require(Formula::of(0)).ok(),
                (Demand { low: Some(low), high: Some(high) }, false) => {
                    self.remove(target, Interval::new(low, high)).ok()
                }
                (Demand { low, high }, false) => self
                    .narrow(
                        target,
                        Demand { low: high.map(|high| high.offset(1)), high: low.map(|low| low.offset(-1)) },
                    )
                    .ok(),
            },
        }
    }

    fn checked(&mut self, expression: &Expression) -> Option<Ratio> {
        let value = self.expression(expression)?;
        self.require(value.defined.clone()).ok().map(|()| value)
    }

    fn checked_range(&mut self, set: &Set) -> Option<Demand<Formula>> {
        let (range, defined) = self.range(set)?;
        self.require(defined).ok().map(|()| range)
    }

    /// A set that is one range, and whether it is defined.
    fn range(&self, set: &Set) -> Option<(Demand<Formula>, Formula)> {
        match set {
            Set::Bounds(operand) => Some((self.bounds(*operand).into(), Formula::of(1))),
            Set::Domain(operand, shift) if self.is_integer(*operand) => {
                let shift = self.expression(shift)?.integer();
                Some((Interval::point(self.bounds(*operand).low.plus(&shift.numerator)).into(), shift.defined))
            }
            Set::Range(ends) => {
                let end = |index: usize, open: Bound| {
                    if ends[index] == Expression::Constant(open) {
                        Some(None)
                    } else {
                        self.expression(&ends[index]).map(Some)
                    }
                };
                let (low, high) = (end(0, Bound::Below)?, end(1, Bound::Above)?);
                let defined = low.iter().chain(&high).fold(Formula::of(1), |all, end| all.and(&end.defined));
                Some((Demand { low: low.map(|low| low.ceil()), high: high.map(|high| high.floor()) }, defined))
            }
            _ => None,
        }
    }

    fn membership(&self, value: &Formula, set: &Set) -> Option<Ratio> {
        match set {
            Set::Union(parts) => parts.iter().try_fold(Ratio::whole(Formula::of(0), Formula::of(1)), |any, part| {
                Some(any.combine(&self.membership(value, part)?, Formula::or))
            }),
            Set::Complement(inner) => {
                self.membership(value, inner).map(|inside| Ratio::whole(inside.numerator.not(), inside.defined))
            }
            Set::Domain(operand, shift) if !self.is_integer(*operand) => {
                let shift = self.expression(shift)?.integer();
                let contains =
                    Formula::new(Kind::Contains(*operand), vec![value.minus(&shift.numerator)], truth_range());
                Some(Ratio::whole(contains, shift.defined))
            }
            Set::If(test, choices) => {
                let (test, then, otherwise) = (
                    self.expression(test)?,
                    self.membership(value, &choices[0])?,
                    self.membership(value, &choices[1])?,
                );
                Some(Ratio::select(&test.is_true(), &then, &otherwise).provided(&test.defined))
            }
            Set::Branch(parts) => {
                let choices = [
                    self.membership(value, &parts[1])?,
                    self.membership(value, &parts[2])?,
                    self.membership(value, &parts[3])?,
                ];
                self.branch(&parts[0], Ratio::whole(Formula::of(0), Formula::of(1)), &choices)
            }
            _ => self
                .range(set)
                .map(|(range, defined)| Ratio::whole(range.meets(&Interval::point(value.clone())), defined)),
        }
    }

    /// Whether a set holds neither 0 nor 1, only 0, only 1, or both; and whether it is defined.
    fn cases(&self, test: &Set) -> Option<([Formula; 4], Formula)> {
        let (zero, one) = (self.membership(&Formula::of(0), test)?, self.membership(&Formula::of(1), test)?);
        let (has_zero, has_one) = (&zero.numerator, &one.numerator);
        let cases = [
            has_zero.or(has_one).not(),
            has_zero.and(&has_one.not()),
            has_zero.not().and(has_one),
            has_zero.and(has_one),
        ];
        Some((cases, zero.defined))
    }

    fn branch(&self, test: &Set, neither: Ratio, choices: &[Ratio; 3]) -> Option<Ratio> {
        let (cases, defined) = self.cases(test)?;
        Some(
            cases[1..]
                .iter()
                .zip(choices)
                .fold(neither, |otherwise, (case, then)| Ratio::select(case, then, &otherwise))
                .provided(&defined),
        )
    }

    fn expression(&self, expression: &Expression) -> Option<Ratio> {
        let fail = || Ratio::whole(Formula::of(0), Formula::of(0));
        Some(match expression {
            Expression::Operand(operand) => Ratio::whole(self.bounds(*operand).low, Formula::of(1)),
            Expression::Constant(value) => {
                Ratio::whole(value.is_finite().then(|| Formula::constant(value))?, Formula::of(1))
            }
            Expression::Fail => fail(),
            Expression::Low(set) | Expression::High(set) => {
                let (range, defined) = self.range(set)?;
                let range = closed(range)?;
                let has_members =
                    if matches!(**set, Set::Bounds(_)) { Formula::of(1) } else { range.low.at_most(&range.high) };
                Ratio::whole(
                    if matches!(expression, Expression::Low(_)) { range.low } else { range.high },
                    defined.and(&has_members),
                )
            }
            Expression::Member(value, set) => {
                let value = self.expression(value)?;
                let is_member = self.membership(&value.floor(), set)?;
                Ratio::whole(
                    is_member.numerator.and(&value.floor().equals(&value.ceil())),
                    is_member.defined.and(&value.defined),
                )
            }
            Expression::If(parts) => {
                let test = self.expression(&parts[0])?;
                Ratio::select(&test.is_true(), &self.expression(&parts[1])?, &self.expression(&parts[2])?)
                    .provided(&test.defined)
            }
            Expression::Branch(test, choices) => self.branch(
                test,
                fail(),
                &[self.expression(&choices[0])?, self.expression(&choices[1])?, self.expression(&choices[2])?],
            )?,
            Expression::Apply(operator, arguments) => apply(
                *operator,
                &arguments.iter().map(|argument| self.expression(argument)).collect::<Option<Vec<_>>>()?,
            )?,
        })
    }
}

fn closed(range: Demand<Formula>) -> Option<Interval<Formula>> {
    Some(Interval::new(range.low?, range.high?))
}

fn apply(operator: Operator, values: &[Ratio]) -> Option<Ratio> {
    let (first, last) = (&values[0], &values[values.len() - 1]);
    let fold =
        |combine: &dyn Fn(&Ratio, &Ratio) -> Ratio| values[1..].iter().fold(first.clone(), |a, b| combine(&a, b));
    Some(match operator {
        Operator::Negate => Ratio { numerator: first.numerator.negated(), ..first.clone() },
        Operator::Abs => Ratio { numerator: Interval::point(first.numerator.clone()).abs().low, ..first.clone() },
        Operator::Add => fold(&|a, b| a.combine(b, Formula::plus)),
        Operator::Min => fold(&|a, b| a.combine(b, Formula::least)),
        Operator::Max => fold(&|a, b| a.combine(b, Formula::greatest)),
        Operator::Multiply => fold(&Ratio::times),
        Operator::Divide => first.times(&last.reciprocal()),
        Operator::JustBelow => Ratio::whole(first.ceil().offset(-1), first.defined.clone()),
        Operator::JustAbove => Ratio::whole(first.floor().offset(1), first.defined.clone()),
        // The second test matters, and so can fail, only if the first does not decide.
        Operator::And => {
            fold(&|a, b| Ratio::whole(a.is_true().and(&b.is_true()), a.defined.and(&a.is_true().not().or(&b.defined))))
        }
        Operator::Or => {
            fold(&|a, b| Ratio::whole(a.is_true().or(&b.is_true()), a.defined.and(&a.is_true().or(&b.defined))))
        }
        Operator::Compare(comparison) => {
            let outcome = first.combine(last, |a, b| match comparison {
                Comparison::Equal => a.equals(b),
                Comparison::Unequal => a.equals(b).not(),
                Comparison::Less => a.below(b),
                Comparison::AtMost => a.at_most(b),
                Comparison::Greater => b.below(a),
                Comparison::AtLeast => b.at_most(a),
            });
            Ratio::whole(outcome.numerator, outcome.defined)
        }
        Operator::Quotient(rounding) | Operator::Remainder(rounding) => {
            let (dividend, divisor) = (first.integer(), last.integer());
            let [a, b] = [&dividend, &divisor].map(|value| Interval::point(value.numerator.clone()));
            let result = if matches!(operator, Operator::Quotient(_)) {
                a.quotient(&b, rounding)
            } else {
                a.remainder(&b, rounding)
            };
            Ratio::whole(result.low, dividend.defined.and(&divisor.defined).and(&divisor.is_true()))
        }
        Operator::Power => {
            let exponent = Some(last.integer()).filter(|exponent| exponent.numerator.reaches(0).surely())?;
            let raise = |base: &Formula| base.apply(Operation::Power, &exponent.numerator);
            Ratio {
                numerator: raise(&first.numerator),
                denominator: raise(&first.denominator),
                defined: first.defined.and(&exponent.defined),
            }
        }
        Operator::Root | Operator::Log => return None,
    })
}
