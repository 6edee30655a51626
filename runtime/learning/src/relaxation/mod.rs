//! A linear relaxation, which sees what no single constraint does: how low a cost that is a sum can get.
//!
//! The linear program is only a source of multipliers. The rows are then added up with those in exact integers, and
//! the result is propagated like any other inequality, so a rounding error can weaken an inference but not falsify it.
//! Rows join the program when its solution violates them, and it gets as much of the time as it earns.

mod combine;
mod rounding;
mod simplex;
mod subtours;

use crate::literal::{Literal, View};
use crate::network::{Outcome, Reason, Trail};
use crate::propagators::{Arcs, Inquiry, Linear};
use rounding::Gains;
use simplex::{Simplex, Status, TOLERANCE};

const NO_COLUMN: u32 = u32::MAX;
const MOST_ROWS: usize = 2000;
const MOST_CIRCUIT_NODES: usize = 200;
/// The work that is advanced to it if the cost is a sum, and the most that a run below the base may take.
const FIRST_WORK: i64 = 8_000_000;
const LATER_WORK: u64 = 2_000_000;
/// It pays while at least this share of its runs infer something.
const PAYING_SHARE: f64 = 0.08;
/// How many runs that share is taken over.
const LONG_MEMORY: f64 = 256.0;
/// Without a cost, only running it shows whether it pays. One of so few columns starts at once, and is judged sooner.
const FEW_COLUMNS: usize = 200;
const SHORT_MEMORY: f64 = 16.0;

/// `low <= sum of terms <= high`, over views that are not negated.
#[derive(Clone)]
pub(crate) struct Row {
    pub terms: Vec<(i64, View)>,
    pub low: i64,
    pub high: i64,
}

/// A variable, which the program sees as `(value - origin) / width`.
struct Column {
    view: View,
    origin: i64,
    width: f64,
    /// The bounds that the program has.
    bounds: (i64, i64),
}

/// A row as the program sees it.
struct Scaled {
    row: Row,
    entries: Vec<(u32, f64)>,
    bounds: (f64, f64),
    scale: f64,
    /// No sum of its parts is larger.
    magnitude: f64,
    is_active: bool,
}

pub(crate) struct Relaxation {
    simplex: Simplex,
    columns: Vec<Column>,
    column_numbers: Vec<u32>,
    /// The view to minimise.
    cost: Option<View>,
    pool: Vec<Scaled>,
    /// The place in the pool of each of the program's rows.
    active: Vec<usize>,
    most_rows: usize,
    circuits: Vec<Arcs>,
    /// The inequalities that events rest on, each with the position of its first.
    derived: Vec<(usize, Linear)>,
    /// The length of the trail when the program was last solved to the end, unless it has been undone since.
    solved_at: Option<usize>,
    /// The pivots made, and the cost's upper bound, when an inequality was last derived.
    derived_at: Option<(u64, i64)>,
    /// The work that it may spend, and the solver's when that was last brought up to date.
    credit: i64,
    accounted: u64,
    /// A running mean of how much its runs infer.
    success: f64,
    /// How many runs that is the mean of.
    memory: f64,
    /// Whether the cost is a sum, and the program has yet to be solved at the base.
    is_promising: bool,
    is_forced: bool,
    gains: Gains,
}

impl Relaxation {
    /// Gives nothing where there is no sum to reason about. If `is_forced`, it runs at every fixpoint.
    pub fn new(
        trail: &Trail,
        rows: Vec<Row>,
        cost: Option<View>,
        mut circuits: Vec<Arcs>,
        is_forced: bool,
    ) -> Option<Box<Relaxation>> {
        let is_clause = |row: &Row| {
            row.terms.iter().all(|term| term.0.abs() == 1) && row.high - row.low == row.terms.len() as i64 - 1
        };
        let is_sum = |row: &Row| row.terms.len() > 3 && !is_clause(row);
        if !rows.iter().any(|row| is_sum(row) || is_forced) {
            return None;
        }
        let (mut columns, mut column_numbers) = (Vec::new(), vec![NO_COLUMN; trail.variables()]);
        for &(_, view) in rows.iter().flat_map(|row| &row.terms) {
            if column_numbers[view.variable()] == NO_COLUMN {
                column_numbers[view.variable()] = columns.len() as u32;
                let bounds = (trail.lower(view), trail.upper(view));
                columns.push(Column { view, origin: bounds.0, width: (bounds.1 - bounds.0) as f64, bounds });
            }
        }
        let cost = cost.filter(|cost| column_numbers[cost.variable()] != NO_COLUMN);
        let has_cost = |row: &&Row| row.terms.iter().any(|term| Some(term.1.variable()) == cost.map(View::variable));
        let is_promising = rows.iter().filter(has_cost).any(|row| row.terms.len() > 2);
        let is_on_trial = cost.is_none() && columns.len() <= FEW_COLUMNS;
        circuits.retain(|arcs| arcs.len() <= MOST_CIRCUIT_NODES);
        let mut relaxation = Box::new(Relaxation {
            simplex: Simplex::new(costs(&columns, cost)),
            gains: Gains::new(columns.len()),
            columns,
            column_numbers,
            cost,
            pool: Vec::new(),
            active: Vec::new(),
            most_rows: MOST_ROWS,
            circuits,
            derived: Vec::new(),
            solved_at: None,
            derived_at: None,
            credit: if is_promising {
                FIRST_WORK
            } else if is_on_trial {
                0
            } else {
                -(LATER_WORK as i64)
            },
            accounted: 0,
            success: 0.0,
            memory: if is_on_trial { SHORT_MEMORY } else { LONG_MEMORY },
            is_promising,
            is_forced,
        });
        // The cost's own bounds would hide how the rows bound it.
        if let Some(column) = relaxation.cost_column() {
            relaxation.simplex.set_bounds(column, -1.0, 2.0);
        }
        rows.into_iter().for_each(|row| relaxation.offer(row));
        Some(relaxation)
    }

    fn column(&self, variable: usize) -> Option<usize> {
        self.column_numbers.get(variable).filter(|&&number| number != NO_COLUMN).map(|&number| number as usize)
    }

    fn cost_column(&self) -> Option<usize> {
        self.column(self.cost?.variable())
    }

    fn offer(&mut self, row: Row) {
        let (mut entries, mut at_origin) = (Vec::new(), 0);
        let mut magnitude = row.low.abs().max(row.high.abs()) as f64;
        for &(factor, view) in &row.terms {
            let number = self.column_numbers[view.variable()];
            let column = &self.columns[number as usize];
            entries.push((number, factor as f64 * column.width));
            at_origin += factor * column.origin;
            magnitude += factor.abs() as f64 * (column.origin.abs() as f64 + column.width);
        }
        let scale = 1.0 / entries.iter().map(|entry| entry.1.abs()).fold(1.0, f64::max);
        entries.iter_mut().for_each(|entry| entry.1 *= scale);
        let bounds = ((row.low - at_origin) as f64 * scale, (row.high - at_origin) as f64 * scale);
        self.pool.push(Scaled { row, entries, bounds, scale, magnitude, is_active: false });
    }

    /// The inverse of the basis is square, and its rows have room to grow.
    pub fn limit_memory(&mut self, most_bytes: usize) {
        self.most_rows = (most_bytes / 16).isqrt().min(MOST_ROWS);
    }

    pub fn is_paying(&self) -> bool {
        self.success >= PAYING_SHARE || self.is_forced
    }

    /// Whether it would go on with its first solution if the solver went back to the base.
    pub fn wants_base(&self) -> bool {
        self.is_promising && self.credit > 0
    }

    /// Whether its solution is for the present bounds.
    pub fn is_current(&self, trail: &Trail) -> bool {
        self.solved_at == Some(trail.events.len())
    }

    pub fn bytes(&self) -> usize {
        let pooled: usize = self.pool.iter().map(|row| 128 + 48 * row.entries.len()).sum();
        pooled + self.simplex.bytes() + self.derived.iter().map(|derived| 24 * derived.1.terms.len()).sum::<usize>()
    }

    pub fn backtrack(&mut self, events: usize) {
        while self.derived.pop_if(|derived| derived.0 >= events).is_some() {}
        (self.solved_at, self.derived_at) = (None, None);
        self.note_gain(true);
    }

    pub fn propagate(&mut self, trail: &mut Trail) -> Outcome {
        let elsewhere = (trail.work - self.accounted) as i64;
        let earned = if self.is_paying() { elsewhere * 16 } else { elsewhere / if self.is_promising { 3 } else { 24 } };
        (self.credit, self.accounted) = ((self.credit + earned).min(8 * FIRST_WORK), trail.work);
        let must_wait = self.credit < 0 || (self.is_promising && !trail.is_at_base());
        if (must_wait && !self.is_forced) || self.is_current(trail) {
            return Ok(());
        }
        let (events, work) = (trail.events.len(), self.simplex.work);
        let gap = self.cost.map(|cost| (trail.lower(cost), trail.upper(cost) - trail.lower(cost)));
        let status = self.solve(trail);
        let outcome = self.infer(trail, status);
        self.note_gain(outcome.is_err());
        trail.work += self.simplex.work - work;
        self.credit -= (trail.work - self.accounted) as i64;
        self.accounted = trail.work;
        // Bounds on the cost count for the share of its range that they close, and other inferences for a little.
        let closed =
            self.cost.zip(gap).map_or(0.0, |(cost, (low, gap))| (trail.lower(cost) - low) as f64 / gap.max(1) as f64);
        let inferred = trail.events.len() - events - usize::from(closed > 0.0);
        let success = if outcome.is_err() { 1.0 } else { (closed + inferred as f64 / 16.0).min(1.0) };
        self.success += (success - self.success) / self.memory;
        self.memory = LONG_MEMORY.min(self.memory + 1.0);
        if self.is_promising && status == Status::Optimal {
            self.is_promising = false;
            self.success = if closed > 0.0 { 0.5 } else { PAYING_SHARE };
        }
        if self.success < PAYING_SHARE / 2.0 && !trail.is_at_base() {
            self.credit = self.credit.min(0);
        }
        outcome
    }

    fn solve(&mut self, trail: &Trail) -> Status {
        let cost_column = self.cost_column();
        self.simplex.work += self.columns.len() as u64;
        for (number, column) in self.columns.iter_mut().enumerate() {
            let bounds = (trail.lower(column.view), trail.upper(column.view));
            if std::mem::replace(&mut column.bounds, bounds) != bounds && Some(number) != cost_column {
                self.simplex.set_bounds(number, column.scaled(bounds.0), column.scaled(bounds.1));
            }
        }
        let cutoff = cost_column.zip(self.cost).map(|(number, cost)| {
            let column = &self.columns[number];
            let worst = if cost.is_negated() { column.bounds.0 } else { column.bounds.1 };
            (number, cost.sign() as f64, cost.sign() as f64 * column.scaled(worst) + 0.5 / column.width)
        });
        let work_limit = self.simplex.work
            + if trail.is_at_base() { (self.credit.max(0) as u64).max(LATER_WORK) } else { LATER_WORK };
        loop {
            let status = self.simplex.solve(cutoff, work_limit);
            let is_cut_off = cutoff.is_some_and(|(column, sign, limit)| sign * self.simplex.value(column) > limit);
            if status != Status::Optimal || is_cut_off || !self.add_violated_rows(trail) {
                return status;
            }
            if self.simplex.work > work_limit {
                return Status::Stopped;
            }
        }
    }

    /// Says whether any joined.
    fn add_violated_rows(&mut self, trail: &Trail) -> bool {
        let mut violated = self.violated_rows(0);
        if violated.is_empty() && !self.circuits.is_empty() {
            let known = self.pool.len();
            self.offer_subtour_cuts(trail);
            violated = self.violated_rows(known);
        }
        if !violated.is_empty()
            && self.active.len() + violated.len() > self.most_rows.min(64 + 2 * self.simplex.binding_rows())
        {
            let mut stays = self.simplex.drop_slack_rows().into_iter();
            self.active.retain(|&place| {
                self.pool[place].is_active = stays.next().unwrap_or(true);
                self.pool[place].is_active
            });
        }
        violated.sort_by(|a, b| b.0.total_cmp(&a.0));
        violated.truncate(self.most_rows.saturating_sub(self.active.len()).min(200));
        for &(_, place) in &violated {
            let scaled = &mut self.pool[place];
            scaled.is_active = true;
            self.simplex.add_row(scaled.entries.clone(), scaled.bounds.0, scaled.bounds.1);
            self.active.push(place);
        }
        !violated.is_empty()
    }

    fn violated_rows(&mut self, first: usize) -> Vec<(f64, usize)> {
        let mut violated = Vec::new();
        for (place, scaled) in self.pool.iter().enumerate().skip(first).filter(|row| !row.1.is_active) {
            let value: f64 = scaled.entries.iter().map(|&(at, factor)| factor * self.simplex.value(at as usize)).sum();
            let excess = (scaled.bounds.0 - value).max(value - scaled.bounds.1);
            self.simplex.work += 2 + scaled.entries.len() as u64 / 2;
            if excess > 10.0 * TOLERANCE {
                violated.push((excess, place));
            }
        }
        violated
    }

    fn infer(&mut self, trail: &mut Trail, status: Status) -> Outcome {
        let state = Some((self.simplex.pivots, self.cost.map_or(0, |cost| trail.upper(cost))));
        let is_new = std::mem::replace(&mut self.derived_at, state) != state;
        self.solved_at = (status == Status::Optimal).then_some(trail.events.len());
        if status != Status::Infeasible && (!is_new || self.cost.is_none()) {
            return Ok(());
        }
        let (inequality, position) = (self.combine(trail, status), trail.events.len());
        let reason = Reason::Relaxation(self.derived.len() as u32);
        let outcome = inequality.narrow(trail, |_| reason);
        if outcome.is_err() || trail.events.len() > position {
            self.derived.push((position, inequality));
        }
        outcome
    }

    pub fn explain(&self, inquiry: Inquiry, out: &mut Vec<Literal>) {
        let inequality = &self.derived[inquiry.detail as usize].1;
        inequality.justify(inquiry, inequality.terms.iter().position(|term| term.1 == -inquiry.literal.view), out);
    }

    pub fn explanation_cost(&self, detail: u32) -> u64 {
        6 * self.derived[detail as usize].1.terms.len() as u64
    }

    fn value(&self, variable: usize) -> Option<f64> {
        let number = self.column(variable)?;
        Some(self.columns[number].origin as f64 + self.columns[number].width * self.simplex.value(number))
    }

    pub fn nearest_value(&self, variable: usize) -> Option<i64> {
        self.value(variable).map(|value| value.round() as i64)
    }
}

impl Column {
    fn scaled(&self, value: i64) -> f64 {
        (value - self.origin) as f64 / self.width
    }
}

/// Besides the cost, each column gets a slight one of its own, or most pivots would be ties that lead nowhere.
fn costs(columns: &[Column], cost: Option<View>) -> Vec<f64> {
    let slight = 0.01 / (columns.len() as f64).sqrt();
    let own = |(number, column): (usize, &Column)| match cost {
        Some(cost) if cost.variable() == column.view.variable() => cost.sign() as f64 * column.width.min(1e6),
        _ => slight * (0.5 + (number as f64 * 0.618_033_988_749_895).fract()),
    };
    columns.iter().enumerate().map(own).collect()
}
