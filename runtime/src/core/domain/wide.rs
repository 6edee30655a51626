//! The holes of a wide domain: a bit set up to a moderate width, a sorted list of gaps beyond it.
//!
//! Neither is trimmed when a bound moves, and both bounds are always members.

use super::{Var, low_bits};
use crate::core::engine::Engine;
use crate::core::term::{Kind, Term};
use std::ops::Range;

const WIDEST_BITSET: i64 = 1 << 14;
/// The header's detail for a list of gaps that is followed by how many values are missing before each, and in all.
const WITH_TOTALS: usize = 1;

enum Holes<'a> {
    Bitset { base: i64, words: &'a [u64] },
    Gaps(&'a [[i64; 2]]),
}

/// A bit set's first word is its base; a list's is the number of gaps, after which there may be spare room.
#[inline(always)]
fn view<'a>(holes: Term) -> Holes<'a> {
    let payload = holes.payload();
    if holes.header().is(Kind::Bitset) {
        return Holes::Bitset { base: payload[0] as i64, words: &payload[1..] };
    }
    // SAFETY: that many pairs follow the count.
    Holes::Gaps(unsafe { std::slice::from_raw_parts(payload.as_ptr().add(1).cast(), payload[0] as usize) })
}

/// The first gap that ends at or after `value`.
fn gap_from(gaps: &[[i64; 2]], value: i64) -> Option<[i64; 2]> {
    gaps.get(gaps.partition_point(|gap| gap[1] < value)).copied()
}

fn gap_around(gaps: &[[i64; 2]], value: i64) -> Option<[i64; 2]> {
    gap_from(gaps, value).filter(|gap| gap[0] <= value)
}

/// The first position from `start` on whose bit differs from `skipped`'s, or the end of the words.
#[inline]
fn scan_up(words: &[u64], start: usize, skipped: u64) -> usize {
    let mut index = start / 64;
    let mut word = (words[index] ^ skipped) & u64::MAX << (start % 64);
    while word == 0 && index + 1 < words.len() {
        index += 1;
        word = words[index] ^ skipped;
    }
    64 * index + word.trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn contains(holes: Term, value: i64) -> bool {
    match view(holes) {
        Holes::Bitset { base, words } => words[(value - base) as usize / 64] >> ((value - base) & 63) & 1 == 1,
        Holes::Gaps(gaps) => gap_around(gaps, value).is_none(),
    }
}

/// A bit for each of up to 64 values, set if it is a member.
#[inline(always)]
pub(super) fn members_among(holes: Term, low: i64, high: i64, values: &[i64]) -> u64 {
    let bit = |(index, &value): (usize, &i64)| {
        let nearest = value.max(low).min(high);
        u64::from((nearest == value) & contains(holes, nearest)) << index
    };
    values.iter().enumerate().map(bit).sum()
}

/// Removes a value that lies strictly between the bounds, if the holes are a bit set.
#[inline(always)]
pub(super) fn clear_bit(engine: &mut Engine, variable: Var, value: i64) -> bool {
    let holes = variable.fields().holes;
    let Holes::Bitset { base, .. } = view(holes) else { return false };
    clear_bits(engine, holes, (value - base) as usize / 64, 1 << ((value - base) & 63));
    true
}

#[inline(always)]
fn clear_bits(engine: &mut Engine, bitset: Term, index: usize, mask: u64) {
    let word = bitset.address().wrapping_add(2 + index).cast::<u64>();
    engine.trail_raw(word);
    // SAFETY: the bit set covers the bounds it was made for, and they only shrink.
    unsafe { *word &= !mask };
}

pub(super) fn member_from(holes: Term, value: i64) -> i64 {
    match view(holes) {
        Holes::Bitset { base, words } => base + scan_up(words, (value - base) as usize, 0) as i64,
        Holes::Gaps(gaps) => gap_around(gaps, value).map_or(value, |gap| gap[1] + 1),
    }
}

pub(super) fn member_up_to(holes: Term, value: i64) -> i64 {
    match view(holes) {
        Holes::Bitset { base, words } => {
            let mut index = (value - base) as usize / 64;
            let mut word = words[index] & u64::MAX >> (63 - ((value - base) & 63));
            while word == 0 {
                index -= 1;
                word = words[index];
            }
            base + 64 * index as i64 + i64::from(word.ilog2())
        }
        Holes::Gaps(gaps) => gap_around(gaps, value).map_or(value, |gap| gap[0] - 1),
    }
}

/// The first run of members from `value` on, which must lie within the bounds; it may reach past the upper one. `place`
/// is a guess at the index of the gap that comes next, which spares a search to a caller that goes from run to run.
#[inline]
pub(super) fn run_from(holes: Term, value: i64, place: &mut usize) -> (i64, i64) {
    match view(holes) {
        Holes::Bitset { base, words } => {
            let start = scan_up(words, (value - base) as usize, 0);
            (base + start as i64, base + scan_up(words, start, u64::MAX) as i64 - 1)
        }
        Holes::Gaps(gaps) => {
            if gaps.get(*place).is_none_or(|gap| gap[0] != value) {
                *place = gaps.partition_point(|gap| gap[1] < value);
            }
            let skipped = gaps.get(*place).filter(|gap| gap[0] <= value);
            *place += usize::from(skipped.is_some());
            (skipped.map_or(value, |gap| gap[1] + 1), gaps.get(*place).map_or(i64::MAX, |gap| gap[0] - 1))
        }
    }
}

/// The members from `first` to `last`, as bits. Both lie within the bounds, and are less than 64 apart.
pub(super) fn members(holes: Term, first: i64, last: i64) -> u64 {
    match view(holes) {
        Holes::Bitset { base, words } => {
            let [lower, upper] = [first, last].map(|value| u128::from(words[(value - base) as usize / 64]));
            ((upper << 64 | lower) >> ((first - base) & 63)) as u64 & low_bits(last - first)
        }
        Holes::Gaps(gaps) => {
            let within = gaps[gaps.partition_point(|gap| gap[1] < first)..].iter().take_while(|gap| gap[0] <= last);
            let ends = within.map(|gap| (gap[0].max(first), gap[1].min(last)));
            ends.fold(low_bits(last - first), |bits, (from, to)| bits & !(low_bits(to - from) << (from - first)))
        }
    }
}

/// Gives up the wide form, for new bounds that a word spans. The caller must commit the bits that this returns.
pub(super) fn into_word(engine: &mut Engine, variable: Var, (low, high): (i64, i64)) -> u64 {
    let bits = members(variable.fields().holes, low, high);
    install(engine, variable, Term::small(low));
    bits
}

/// Each word that positions `from..=to` touch, with the mask of those positions.
#[inline]
fn word_masks(from: i64, to: i64) -> impl Iterator<Item = (usize, u64)> {
    (from / 64..to / 64 + 1).map(move |index| {
        let (first, last) = ((from - 64 * index).max(0), (to - 64 * index).min(63));
        (index as usize, u64::MAX << first & u64::MAX >> (63 - last))
    })
}

fn gap_size(gap: &[i64; 2]) -> u64 {
    (gap[1] - gap[0] + 1) as u64
}

fn gaps_within(gaps: &[[i64; 2]], low: i64, high: i64) -> Range<usize> {
    gaps.partition_point(|gap| gap[0] <= low)..gaps.partition_point(|gap| gap[1] < high)
}

pub(super) fn count(holes: Term, low: i64, high: i64) -> u64 {
    match view(holes) {
        Holes::Bitset { base, words } => {
            word_masks(low - base, high - base).map(|(index, mask)| u64::from((words[index] & mask).count_ones())).sum()
        }
        Holes::Gaps(gaps) => {
            let within = gaps_within(gaps, low, high);
            let missing = if holes.header().detail() == WITH_TOTALS {
                let totals = &holes.payload()[1 + 2 * gaps.len()..];
                totals[within.end] - totals[within.start]
            } else {
                gaps[within].iter().map(gap_size).sum()
            };
            (high - low + 1) as u64 - missing
        }
    }
}

/// Removes `from..=to`, which lies strictly between the bounds.
pub(super) fn remove(engine: &mut Engine, variable: Var, from: i64, to: i64) {
    let holes = variable.wide_holes().unwrap_or_else(|| {
        let (low, width) = (variable.low(), variable.high() - variable.low());
        if width < WIDEST_BITSET {
            let words = (0..width as usize / 64 + 2).map(|index| if index == 0 { low as u64 } else { u64::MAX });
            let bitset = engine.boxed(Kind::Bitset, 0, words);
            install(engine, variable, bitset)
        } else {
            copy_gaps(engine, variable, &[], 2)
        }
    });
    match view(holes) {
        Holes::Bitset { base, .. } => {
            word_masks(from - base, to - base).for_each(|(index, mask)| clear_bits(engine, holes, index, mask));
        }
        Holes::Gaps(gaps) => add_gap(engine, variable, holes, gaps, [from, to]),
    }
}

/// Whether the holes are a list of gaps, or would be if there were any.
pub(super) fn lists_gaps(variable: Var) -> bool {
    variable
        .wide_holes()
        .map_or(variable.high() - variable.low() >= WIDEST_BITSET, |holes| holes.header().is(Kind::Ranges))
}

/// Gives a variable that [lists its gaps](lists_gaps) these instead. Such a list tends to be long and to last, so it
/// gets running totals for [`count`].
pub(super) fn replace_gaps(engine: &mut Engine, variable: Var, gaps: &[[i64; 2]]) {
    let mut words: Vec<u64> = Vec::with_capacity(2 + 3 * gaps.len());
    words.push(gaps.len() as u64);
    words.extend(gaps.as_flattened().iter().map(|&bound| bound as u64));
    words.push(0);
    gaps.iter().for_each(|gap| words.push(words[words.len() - 1] + gap_size(gap)));
    let holes = engine.boxed(Kind::Ranges, WITH_TOTALS, words.into_iter());
    install(engine, variable, holes);
}

/// Sets a value's bit without trailing it, if the holes are a bit set that has one for it.
#[inline(always)]
pub(super) fn write_bit(holes: Term, value: i64, is_member: bool) -> bool {
    let Holes::Bitset { base, words } = view(holes) else { return false };
    let (index, mask) = ((value - base) as usize / 64, 1 << ((value - base) & 63));
    let Some(&word) = words.get(index) else { return false };
    // SAFETY: that word was just read.
    unsafe { *holes.address().add(2 + index) = Term(if is_member { word | mask } else { word & !mask }) };
    true
}

fn install(engine: &mut Engine, variable: Var, holes: Term) -> Term {
    engine.trail_term(&raw mut variable.fields().holes);
    variable.fields().holes = holes;
    holes
}

fn copy_gaps(engine: &mut Engine, variable: Var, gaps: &[[i64; 2]], room: usize) -> Term {
    let word = |index: usize| match index {
        0 => gaps.len() as u64,
        _ => gaps.as_flattened().get(index - 1).map_or(0, |&bound| bound as u64),
    };
    let holes = engine.boxed(Kind::Ranges, 0, (0..1 + 2 * room).map(word));
    install(engine, variable, holes)
}

/// A list that a choicepoint can see, or a full one, is copied first.
fn add_gap(engine: &mut Engine, variable: Var, mut holes: Term, gaps: &[[i64; 2]], mut gap: [i64; 2]) {
    let count = gaps.len();
    let first = gaps.partition_point(|old| old[1] < gap[0] - 1);
    let end = gaps.partition_point(|old| old[0] <= gap[1] + 1);
    if first < end {
        gap = [gap[0].min(gaps[first][0]), gap[1].max(gaps[end - 1][1])];
    }
    let has_room = holes.header().detail() != WITH_TOTALS && holes.header().words() > 1 + 2 * count;
    if holes.address() < engine.heap_boundary || !has_room {
        holes = copy_gaps(engine, variable, gaps, count + count / 2 + 2);
    }
    // SAFETY: the list has room for one more gap.
    unsafe {
        let pairs = holes.address().add(2).cast::<[i64; 2]>();
        pairs.add(first + 1).copy_from(pairs.add(end), count - end);
        *pairs.add(first) = gap;
        *holes.address().add(1) = Term((count + 1 - (end - first)) as u64);
    }
}
