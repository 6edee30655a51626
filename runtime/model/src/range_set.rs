//! Sets of integers as sorted ranges.

/// The greatest value of a domain, and of an integer that fits in one tagged word.
pub const MAX_VALUE: i64 = (1 << 60) - 1;
/// The least such value.
pub const MIN_VALUE: i64 = -(1 << 60);
/// The upper bound of a domain that has none. The difference of two bounds still fits an `i64`.
pub const INFINITY: i64 = 1 << 61;

/// Inclusive ranges, ascending, with a gap between neighbours. `-INFINITY` and `INFINITY` are open ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RangeSet(Vec<(i64, i64)>);

impl RangeSet {
    pub fn all() -> Self {
        Self::range(-INFINITY, INFINITY)
    }

    pub fn range(low: i64, high: i64) -> Self {
        Self(if low <= high { vec![(low, high)] } else { Vec::new() })
    }

    /// The union of ranges in any order; empty ones are ignored.
    pub fn from_ranges(mut ranges: Vec<(i64, i64)>) -> Self {
        ranges.retain(|(low, high)| low <= high);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn from_values(values: impl IntoIterator<Item = i64>) -> Self {
        Self::from_ranges(values.into_iter().map(|value| (value, value)).collect())
    }

    pub fn ranges(&self) -> &[(i64, i64)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bounds(&self) -> Option<(i64, i64)> {
        Some((self.0.first()?.0, self.0.last()?.1))
    }

    pub fn contains(&self, value: i64) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < value)).is_some_and(|range| range.0 <= value)
    }

    /// The ranges between the members.
    pub fn gaps(&self) -> impl Iterator<Item = (i64, i64)> {
        self.0.windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1))
    }

    pub fn complement(&self) -> Self {
        let Some((low, high)) = self.bounds() else { return Self::all() };
        let below = (low > -INFINITY).then_some((-INFINITY, low - 1));
        let above = (high < INFINITY).then_some((high + 1, INFINITY));
        Self(below.into_iter().chain(self.gaps()).chain(above).collect())
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges([self.ranges(), other.ranges()].concat())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.ranges(), other.ranges());
        let mut common = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.0.max(b.0) <= a.1.min(b.1) {
                common.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self(common)
    }
}
