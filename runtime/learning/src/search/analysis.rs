//! From a conflict to a clause that rules out its cause: resolution back to the first unique implication point.

use super::audit::Audit;
use super::branching::Brancher;
use crate::literal::{Literal, View};
use crate::network::{Network, Reason};

/// How deep a literal's reasons are followed to see whether the rest of the clause implies it.
const DEEPEST_SIMPLIFICATION: usize = 24;
/// A reason that takes more work than this to spell out is not followed for that.
const DEAREST_SIMPLIFICATION: u64 = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Unseen,
    /// The conflict needs this much of the event's bound.
    Needed(i64),
    /// The clause implies this much of it.
    Implied(i64),
    Independent,
}

/// The clause that was learnt last, and the working space for the next. Marks are by position on the trail.
#[derive(Default)]
pub(super) struct Analysis {
    marks: Vec<Mark>,
    marked: Vec<usize>,
    /// The positions of the needed events below the conflict's level.
    earlier: Vec<usize>,
    /// For each view, the position of the clause's literal on it, plus one.
    places: Vec<u32>,
    /// For each level, the last conflict in which the clause had a literal there.
    level_stamps: Vec<u64>,
    stamp: u64,
    reasons: Vec<Literal>,
    /// The result: the literal to assert, one of the highest level below it, and the rest.
    pub clause: Vec<Literal>,
    pub level: usize,
    pub glue: u8,
    /// What using a clause adds to its activity.
    pub reward: f32,
}

impl Analysis {
    /// Returns false if the conflict follows from what is given.
    pub fn learn(&mut self, network: &mut Network, brancher: &mut Brancher, audit: Option<&Audit>) -> bool {
        self.marks.resize(self.marks.len().max(network.trail.events.len()), Mark::Unseen);
        self.explain_conflict(network, audit);
        let trail = &network.trail;
        let open = self.reasons.iter().filter(|&&literal| !trail.is_given(literal));
        let Some(mut position) = open.map(|&literal| trail.cause(literal)).max() else { return false };
        let level = trail.events[position].level;
        if level as usize <= trail.base {
            return false;
        }
        let mut pending = 0;
        let pivot = loop {
            pending += self.mark_reasons(network, level);
            let needed = loop {
                match self.marks[position] {
                    Mark::Needed(bound) => break network.trail.events[position].literal.view.at_least(bound),
                    _ => position -= 1,
                }
            };
            brancher.bump(needed);
            pending -= 1;
            if pending == 0 {
                break needed;
            }
            self.marks[position] = Mark::Unseen;
            let reason = network.trail.events[position].reason;
            self.reward_clause(network, reason);
            self.explain(network, reason, needed, position, audit);
        };
        self.earlier.iter().for_each(|&position| brancher.bump(self.needed(network, position)));
        self.simplify(network, pivot.view, audit);
        self.assemble(network, pivot);
        self.marked.drain(..).for_each(|position| self.marks[position] = Mark::Unseen);
        true
    }

    fn explain_conflict(&mut self, network: &mut Network, audit: Option<&Audit>) {
        let (wanted, reason) = network.trail.conflict;
        self.reasons.clear();
        self.reward_clause(network, reason);
        // A reason that is worked out on request can be a weaker one, for the least bound that would still conflict.
        let wanted = match reason {
            Reason::Difference(_) | Reason::Deferred(..) => !network.trail.current(-wanted.view),
            _ => wanted,
        };
        self.explain(network, reason, wanted, network.trail.events.len(), audit);
        self.reasons.push(!wanted);
    }

    #[inline]
    fn explain(&mut self, network: &mut Network, reason: Reason, literal: Literal, at: usize, audit: Option<&Audit>) {
        let start = self.reasons.len();
        network.explain(reason, literal, at, &mut self.reasons);
        network.trail.work += 8 + 4 * (self.reasons.len() - start) as u64 + network.explanation_cost(reason);
        if let Some(audit) = audit {
            audit.check_reason(&network.trail, &self.reasons[start..], literal, at);
        }
    }

    fn reward_clause(&self, network: &mut Network, reason: Reason) {
        if let Reason::Clause(clause) = reason {
            let mut rating = network.clauses.rating(clause);
            rating.activity += self.reward;
            network.clauses.set_rating(clause, rating);
        }
    }

    /// Returns how many more events of the conflict's level are now needed.
    #[inline]
    fn mark_reasons(&mut self, network: &Network, level: u32) -> usize {
        let (trail, mut added) = (&network.trail, 0);
        for literal in self.reasons.drain(..).filter(|&literal| !trail.is_given(literal)) {
            let position = trail.cause(literal);
            if let Mark::Needed(bound) = &mut self.marks[position] {
                *bound = literal.bound.max(*bound);
                continue;
            }
            self.marks[position] = Mark::Needed(literal.bound);
            self.marked.push(position);
            if trail.events[position].level == level { added += 1 } else { self.earlier.push(position) }
        }
        added
    }

    fn needed(&self, network: &Network, position: usize) -> Literal {
        let literal = network.trail.events[position].literal;
        if let Mark::Needed(bound) = self.marks[position] { literal.view.at_least(bound) } else { literal }
    }

    /// Leaves in `earlier`, in order, only the literals that the others do not imply.
    fn simplify(&mut self, network: &mut Network, pivot: View, audit: Option<&Audit>) {
        let (trail, mut earlier) = (&network.trail, std::mem::take(&mut self.earlier));
        self.places.resize(2 * trail.variables(), 0);
        self.level_stamps.resize(self.level_stamps.len().max(trail.level() + 1), 0);
        self.stamp += 1;
        earlier.sort_unstable();
        let view = |network: &Network, position: usize| network.trail.events[position].literal.view;
        for &position in &earlier {
            let view = view(network, position);
            // A weaker literal on the same view leaves the clause, so it must not excuse another.
            let weaker = std::mem::replace(&mut self.places[view.index()], position as u32 + 1);
            if weaker > 0 {
                self.marks[weaker as usize - 1] = Mark::Unseen;
            }
            self.level_stamps[trail.events[position].level as usize] = self.stamp;
        }
        let all = earlier.clone();
        earlier.retain(|&position| {
            let literal = self.needed(network, position);
            let is_strongest = literal.view != pivot && self.places[literal.view.index()] as usize == position + 1;
            is_strongest && !self.is_implied(network, literal, position, position, 0, audit)
        });
        all.into_iter().for_each(|position| self.places[view(network, position).index()] = 0);
        self.earlier = earlier;
    }

    /// Whether the event at `position` gets `literal` from the clause's literals before `limit`. Asking in the order of
    /// the trail keeps two literals from each being dropped on account of the other.
    fn is_implied(
        &mut self,
        network: &mut Network,
        literal: Literal,
        position: usize,
        limit: usize,
        depth: usize,
        audit: Option<&Audit>,
    ) -> bool {
        let event = network.trail.events[position];
        if matches!(event.reason, Reason::Decision)
            || depth > DEEPEST_SIMPLIFICATION
            || self.level_stamps[event.level as usize] != self.stamp
            || network.explanation_cost(event.reason) > DEAREST_SIMPLIFICATION
        {
            return false;
        }
        let start = self.reasons.len();
        self.explain(network, event.reason, literal, position, audit);
        let is_implied = (start..self.reasons.len()).all(|index| {
            let cause = self.reasons[index];
            if network.trail.is_given(cause) || self.is_in_clause(cause, limit) {
                return true;
            }
            let position = network.trail.cause(cause);
            match self.marks[position] {
                Mark::Needed(bound) | Mark::Implied(bound) if bound >= cause.bound => true,
                Mark::Independent | Mark::Needed(_) => false,
                Mark::Unseen | Mark::Implied(_) => {
                    let is_implied = self.is_implied(network, cause, position, limit, depth + 1, audit);
                    self.marks[position] = if is_implied { Mark::Implied(cause.bound) } else { Mark::Independent };
                    self.marked.push(position);
                    is_implied
                }
            }
        });
        self.reasons.truncate(start);
        is_implied
    }

    fn is_in_clause(&self, literal: Literal, limit: usize) -> bool {
        let place = self.places[literal.view.index()] as usize;
        (1..=limit).contains(&place) && matches!(self.marks[place - 1], Mark::Needed(bound) if bound >= literal.bound)
    }

    fn assemble(&mut self, network: &Network, pivot: Literal) {
        let levels = || self.earlier.iter().map(|&position| network.trail.events[position].level as usize);
        self.level = levels().next_back().unwrap_or(network.trail.base);
        let changes = levels().zip(levels().skip(1)).filter(|(level, next)| level != next).count();
        self.glue = (changes + 2).min(u8::MAX.into()) as u8;
        self.clause.clear();
        self.clause.push(!pivot);
        while let Some(position) = self.earlier.pop() {
            self.clause.push(!self.needed(network, position));
        }
    }
}
