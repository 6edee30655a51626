//! The inverses of the numeric functions other than sums.

use super::{Demand, Interval, Number, Operation, Progress, Reviser, Store};
use crate::{NodeId, Rounding};

fn floor_root<N: Number>(value: &N, degree: &N) -> N {
    value.apply(Operation::FloorRoot, degree)
}

fn ceil_root<N: Number>(value: &N, degree: &N) -> N {
    floor_root(&value.negated(), degree).negated()
}

impl<S: Store> Reviser<'_, S> {
    pub(super) fn narrow_product(&mut self, [left, right]: [NodeId; 2], product: &Interval<S::Number>) -> Progress {
        let zero = S::Number::of(0);
        let excludes_zero = product.contains(&zero).not();
        for (factor, other) in [(left, right), (right, left)] {
            let (own, other) = (self.value(factor), self.value(other));
            self.when(excludes_zero.clone(), |this| this.exclude(factor, Interval::point(zero.clone())))?;
            if !self.is_constant(factor) {
                // When the product and the other factor may both be 0, this one may be anything.
                let informs = excludes_zero.or(&other.contains(&zero).not());
                self.when(informs, |this| this.narrow(factor, product.cofactors(&other, &own).into()))?;
            }
        }
        if self.is_constant(left) && self.is_constant(right) {
            return self.store.require(product.contains(&self.values[left].low.times(&self.values[right].low)));
        }
        Ok(())
    }

    pub(super) fn narrow_rising_power(&mut self, base: NodeId, degree: u32, demand: &Demand<S::Number>) -> Progress {
        let degree = Number::of(degree.into());
        let low = demand.low.as_ref().map(|low| ceil_root(low, &degree));
        self.narrow(base, Demand { low, high: demand.high.as_ref().map(|high| floor_root(high, &degree)) })
    }

    pub(super) fn narrow_power(&mut self, [base, exponent]: [NodeId; 2], power: &Interval<S::Number>) -> Progress {
        let [one, two] = [1, 2].map(S::Number::of);
        let (bases, exponents) = (self.value(base), self.value(exponent));
        let (sizes, most) = (bases.abs(), power.abs().high.greatest(&one));
        let log = |value: &S::Number, base: &S::Number| value.apply(Operation::FloorLog, &base.greatest(&two));
        self.when(sizes.low.reaches(2), |this| this.narrow(exponent, Demand::at_most(log(&most, &sizes.low))))?;
        self.when(power.low.reaches(2), |this| {
            this.narrow(exponent, Demand::at_least(log(&power.low.offset(-1).greatest(&one), &sizes.high).offset(1)))
        })?;
        self.when(exponents.low.reaches(1), |this| {
            let degree = exponents.low.greatest(&one);
            let largest = floor_root(&most, &degree);
            let rises = exponents.is_point().and(&bases.low.reaches(0).or(&degree.apply(Operation::Modulo, &two)));
            let exact = || Interval::new(ceil_root(&power.low, &degree), floor_root(&power.high, &degree));
            this.narrow(
                base,
                Interval::select(&rises, exact, || Interval::new(largest.negated(), largest.clone())).into(),
            )
        })
    }

    pub(super) fn narrow_abs(&mut self, inner: NodeId, demand: Demand<S::Number>) -> Progress {
        let value = self.value(inner);
        if value.low.reaches(0).surely() {
            return self.narrow(inner, demand);
        }
        if value.high.stays_within(0).surely() {
            return self.narrow(inner, demand.negated());
        }
        if let Some(high) = demand.high {
            self.narrow(inner, Interval::new(high.negated(), high).into())?;
        }
        demand.low.map_or(Ok(()), |low| self.exclude(inner, Interval::new(low.offset(-1).negated(), low.offset(-1))))
    }

    pub(super) fn narrow_min(&mut self, [left, right]: [NodeId; 2], demand: &Demand<S::Number>) -> Progress {
        for (own, other) in [(left, right), (right, left)] {
            let high = demand
                .high
                .as_ref()
                .map(|high| high.below(&self.values[other].low).select(high, &self.values[own].high));
            self.narrow(own, Demand { low: demand.low.clone(), high })?;
        }
        Ok(())
    }

    pub(super) fn narrow_cond(&mut self, [test, then, otherwise]: [NodeId; 3], demand: &Demand<S::Number>) -> Progress {
        let truth = self.value(test);
        let [then_fits, otherwise_fits] = [then, otherwise].map(|branch| demand.meets(&self.values[branch]));
        if !self.is_constant(test) {
            self.narrow(test, Interval::new(otherwise_fits.not(), then_fits).into())?;
        }
        self.when(truth.low, |this| this.narrow(then, demand.clone()))?;
        self.when(truth.high.not(), |this| this.narrow(otherwise, demand.clone()))
    }

    /// Both operands follow from `dividend = quotient * divisor + remainder`.
    pub(super) fn narrow_quotient(
        &mut self,
        [dividend, divisor]: [NodeId; 2],
        rounding: Rounding,
        quotient: &Interval<S::Number>,
    ) -> Progress {
        let zero = S::Number::of(0);
        let (dividends, divisors) = (self.value(dividend), self.value(divisor));
        let remainders = dividends.remainder_range(&divisors, rounding);
        if !self.is_constant(dividend) {
            let multiples = quotient.times(&divisors.as_divisor());
            let mut wanted = multiples.plus(&remainders);
            if rounding == Rounding::TowardZero {
                // The remainder has the sign of the multiple, unless that is 0.
                wanted.low = multiples.low.reaches(1).select(&multiples.low, &wanted.low);
                wanted.high = multiples.high.stays_within(-1).select(&multiples.high, &wanted.high);
            }
            self.narrow(dividend, wanted.into())?;
        }
        if self.is_constant(divisor) {
            return Ok(());
        }
        let informs = divisors.contains(&zero).or(&quotient.contains(&zero)).not();
        self.when(informs, |this| {
            this.narrow(divisor, dividends.minus(&remainders).cofactors(quotient, &divisors).into())
        })
    }

    pub(super) fn narrow_remainder(
        &mut self,
        [dividend, divisor]: [NodeId; 2],
        rounding: Rounding,
        remainder: &Interval<S::Number>,
    ) -> Progress {
        let (dividends, divisors) = (self.value(dividend), self.value(divisor));
        if !self.is_constant(divisor) {
            self.when(divisors.low.reaches(1), |this| this.narrow(divisor, Demand::at_least(remainder.low.offset(1))))?;
        }
        if self.is_constant(dividend) {
            return Ok(());
        }
        // With one positive divisor the remainders repeat, and each bound moves to the next value that has one in range.
        let repeats = if rounding == Rounding::Down { Number::of(1) } else { dividends.low.reaches(0) };
        self.when(repeats.and(&divisors.is_point()).and(&divisors.low.reaches(1)), |this| {
            let period = divisors.low.greatest(&Number::of(1));
            let wanted = remainder.intersection(&Interval::new(Number::of(0), period.offset(-1)));
            let distance = |from: &S::Number, to: &S::Number, end: &S::Number| {
                let fits = wanted.contains(&end.apply(Operation::Modulo, &period));
                fits.select(&Number::of(0), &to.minus(from).apply(Operation::Modulo, &period))
            };
            let low = dividends.low.plus(&distance(&dividends.low, &wanted.low, &dividends.low));
            let high = dividends.high.minus(&distance(&wanted.high, &dividends.high, &dividends.high));
            this.narrow(dividend, Interval::new(low, high).into())
        })
    }
}
