//! What is known of a variable that the constraints have not fixed.

use nicolog_model::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};
use std::fmt;
use std::ops::RangeInclusive;

/// The integers that a variable may still be. Propagation does not remove every value that has no solution.
///
/// ```
/// use nicolog_runtime::{Domain, Machine};
///
/// let answer = Machine::new()?.once("X : 1..9, X #/= 5, Y #> X")?.unwrap();
/// let (x, y): (Domain, Domain) = (answer.get("X")?, answer.get("Y")?);
/// assert_eq!(x.ranges().collect::<Vec<_>>(), [1..=4, 6..=9]);
/// assert_eq!((x.size(), x.contains(5), x.to_string()), (Some(8), false, "{1..4,6..9}".into()));
/// assert_eq!((y.min(), y.max()), (Some(2), None));
/// # Ok::<(), nicolog_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Domain(pub(in crate::host) RangeSet);

impl Domain {
    /// The least value, unless there is no lower bound.
    pub fn min(&self) -> Option<i64> {
        self.0.bounds().map(|(low, _)| low).filter(|&low| low > -INFINITY)
    }

    /// The greatest value, unless there is no upper bound.
    pub fn max(&self) -> Option<i64> {
        self.0.bounds().map(|(_, high)| high).filter(|&high| high < INFINITY)
    }

    /// How many values there are, unless that is infinite.
    pub fn size(&self) -> Option<u64> {
        self.min().and(self.max()).map(|_| self.0.ranges().iter().map(|&(low, high)| low.abs_diff(high) + 1).sum())
    }

    /// Whether `value` is a member.
    pub fn contains(&self, value: i64) -> bool {
        self.ranges().any(|range| range.contains(&value))
    }

    /// The runs of consecutive values, ascending. An open end shows as `i64::MIN` or `i64::MAX`.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<i64>> {
        let widen = |end| if (MIN_VALUE..=MAX_VALUE).contains(&end) { end } else { end.saturating_mul(i64::MAX) };
        self.0.ranges().iter().map(move |&(low, high)| widen(low)..=widen(high))
    }
}

/// As the top level shows it: `1..9`, `{1..4,6}` or `0..inf`.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let end = |end| match end {
            i64::MIN => "-inf".into(),
            i64::MAX => "inf".into(),
            _ => end.to_string(),
        };
        let has_holes = self.0.ranges().len() > 1;
        let runs = self.ranges().map(RangeInclusive::into_inner).map(|(low, high)| {
            if has_holes && low == high { end(low) } else { format!("{}..{}", end(low), end(high)) }
        });
        let runs = runs.collect::<Vec<_>>().join(",");
        if has_holes { write!(f, "{{{runs}}}") } else { f.write_str(&runs) }
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
