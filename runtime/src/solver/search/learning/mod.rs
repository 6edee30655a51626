//! Search with a learning solver beside it. The two take turns, so neither costs more than its share.
//!
//! The optimum is one number, so either may find it. For solutions, the program's tree is walked in its own order, and
//! the solver is asked, from the root down, whether a node has one below it. A node that has none is skipped, and a
//! *witness*, the solver's last solution, answers for all the nodes above it. Every solution is reached through the
//! engine's own propagators, and then plain search has the tree again, until it is next due for review.

mod effort;
mod learner;
mod meter;
mod optimise;
mod tree;

pub(super) use learner::{Learner, Shelf};
pub(super) use optimise::record;
pub(super) use tree::{Branch, Edge, Tree, bounds};

use super::anchor::{Anchor, Verdict, first_interval};
use super::branch::Node;
use super::history::Stage;
use super::workers::{self, Model};
use super::{History, decide, phases, skip_fixed};
use crate::core::domain::Var;
use crate::core::engine::{Block, Engine, Next, Step, Stop};
use crate::core::term::Term;
use nicolog_learning::Answer;

/// The nodes before a strategy that is not repeatable starts again, so that the solver can be loaded at its root.
const UNREPEATABLE_START: i64 = 1 << 14;
/// The work that a node of such a search is taken for.
const NODE_WORK: u64 = 64;
/// How much garbage may gather before the path is taken again.
const UNTIDY_BYTES: usize = 16 << 20;

/// A choice that was open when plain search got the tree back. After the node's registers comes whether its second
/// branch is an upper bound.
pub(super) static RETRY: Block = Block::entry(retry, Node::REGISTERS + 1);

struct Search {
    anchor: Anchor,
    tree: Tree,
    learner: Learner,
    /// Whether the solver has shown the way at all.
    has_helped: bool,
    /// The work of plain search so far, if its tree may yet be split among workers.
    unsplit_work: Option<u64>,
    /// The size of the heap and the trail past which they are tidied.
    untidy_bytes: usize,
    /// What the workers need, once that is decided.
    model: Option<Model>,
}

/// Goes on with a labeling from its root. `reached` has the bounds of the variables where plain search stopped.
pub(super) fn take_over(engine: &mut Engine, mut anchor: Anchor, reached: Option<Vec<(i64, i64)>>) -> Next {
    let items = phases::items(anchor.variables);
    let mut learner = Learner::take(engine, &mut anchor.key);
    let history = anchor.history;
    if let Some(history) = history.filter(|history| history.is_optimising()) {
        history.set_key(engine, anchor.key);
    } else if let Some(history) =
        history.filter(|history| history.stage() == Stage::Finished && !anchor.has_delivered(engine))
    {
        learner.fix_cost(history.best().ok_or(Stop)?);
        learner.witness = history.incumbent().map(|incumbent| incumbent.values());
    }
    // A strategy that is not repeatable has given no solution yet, and starts again from the root.
    let reached = reached.filter(|_| anchor.strategy.is_repeatable());
    if anchor.strategy.is_free {
        anchor.strategy = anchor.strategy.repeatable();
    }
    // Only a goal could give a domain to a variable that has none, so plain search will meet the error.
    let has_domains = items.iter().all(|&item| item.is_integer() || Var::of(item).is_some());
    let tree = Tree::new(engine, anchor.variables, items, anchor.strategy.repeatable(), history);
    let unsplit_work =
        workers::may_split(engine, anchor).then(|| NODE_WORK * workers::sparse_nodes(engine, anchor) as u64);
    let untidy_bytes = engine.heap_bytes() + engine.trail_bytes() + UNTIDY_BYTES.min(engine.memory_limit() / 16);
    let mut search = Search { anchor, tree, learner, has_helped: false, unsplit_work, untidy_bytes, model: None };
    if let Some(history) = anchor.optimising().filter(|_| has_domains) {
        return search.optimise(engine, history);
    }
    if !has_domains || !anchor.strategy.is_repeatable() {
        return search.start_plainly(engine, has_domains);
    }
    let found = search.find_solution(engine, reached);
    search.tree.leave(engine);
    found?;
    match search.model.take() {
        Some(model) => workers::split(engine, search.anchor, search.tree, search.learner, model),
        None => search.hand_back(engine),
    }
}

impl Search {
    /// Counts the work of plain search, and says whether that has just been found to be nearly enough.
    #[inline]
    fn account(&mut self, engine: &mut Engine) -> Step<bool> {
        let (work, closed) = std::mem::take(&mut self.tree.tally);
        self.unsplit_work = self.unsplit_work.map(|before| before + work);
        self.learner.effort.note_depth(self.tree.open_choices());
        let is_nearly_done = self.learner.effort.note_plain(work, closed, || self.tree.remaining_weight());
        if engine.needs_attention() {
            engine.poll()?;
        }
        self.tidy_trail(engine)?;
        Ok(is_nearly_done)
    }

    /// No collector runs here to tidy what a long run of second branches leaves on the trail and the heap. Taking the
    /// path again from the root does, since it holds only the last bound of each.
    #[inline]
    fn tidy_trail(&mut self, engine: &mut Engine) -> Step {
        let used = |engine: &Engine| engine.heap_bytes() + engine.trail_bytes();
        if used(engine) > self.untidy_bytes && self.tree.is_entered() {
            self.tree.leave(engine);
            self.tree.enter(engine)?;
            self.untidy_bytes = used(engine) + UNTIDY_BYTES.min(engine.memory_limit() / 16).max(used(engine) / 4);
        }
        Ok(())
    }

    /// Whether to split the tree now. It is, once plain search has run for a while and does most of the work.
    #[inline]
    fn prepares_split(&mut self, engine: &mut Engine) -> bool {
        let is_due = |work: &mut u64| {
            *work >= (NODE_WORK * workers::SHORT_SEARCH as u64).max(self.learner.work())
                || engine.solver.search.crew.is_forced
        };
        if self.unsplit_work.take_if(is_due).is_none() {
            return false;
        }
        self.tree.leave(engine);
        self.model = Model::of(engine, self.anchor);
        self.model.is_some()
    }

    fn load(&mut self, engine: &mut Engine) -> Step {
        self.tree.leave(engine);
        self.learner.load(engine, &self.tree, self.anchor.optimising())
    }

    /// Leaves the tree's path at the next solution, or wherever it is if plain search is doing well enough alone or is
    /// to be split.
    fn find_solution(&mut self, engine: &mut Engine, reached: Option<Vec<(i64, i64)>>) -> Step {
        if let Some(reached) = reached {
            let trace = self.trace(engine)?;
            self.tree.find(engine, &trace, &reached)?;
        }
        self.learner.effort.note_unseen(self.anchor.interval);
        if self.anchor.has_delivered(engine) {
            self.tree.settled = self.tree.path.len();
        }
        let is_free = self.anchor.strategy.is_free;
        // The witness lies below this many edges of the path.
        let (mut confirmed, mut is_new) = (0, true);
        // How many edges the next question adds. It grows while the answers are yes, for each costs a search.
        let mut stride = 1;
        loop {
            let is_nearly_done = self.account(engine)?;
            if self.prepares_split(engine)
                || (is_nearly_done && !self.has_helped && self.learner.turn(engine).is_none())
            {
                return Ok(());
            }
            let tree = &mut self.tree;
            confirmed = std::mem::replace(&mut tree.unchanged, usize::MAX).min(confirmed);
            if let Some(witness) = &self.learner.witness {
                let agrees = |branch: Branch| branch.admits(witness[branch.position]);
                confirmed += tree.path[confirmed..].iter().take_while(|edge| agrees(edge.branch)).count();
                if is_free && confirmed >= tree.settled && std::mem::take(&mut is_new) {
                    tree.leave(engine);
                    tree.path.truncate(confirmed);
                }
            }
            let is_confirmed = self.learner.witness.is_some() && confirmed == tree.path.len();
            match self.learner.turn(engine).filter(|_| !is_confirmed) {
                Some(_) if !self.learner.is_loaded() => self.load(engine)?,
                Some(work) => {
                    let depth = if self.learner.witness.is_some() {
                        confirmed + stride.min((tree.path.len() - confirmed).div_ceil(2))
                    } else {
                        0
                    };
                    let branches = tree.path[..depth].iter().map(|edge| edge.branch);
                    match self.learner.ask(engine, self.anchor.history, branches, work)? {
                        Answer::Found => {
                            stride = if is_free { 1 } else { 2 * (depth - confirmed.min(depth)).max(1) };
                            (confirmed, is_new, self.has_helped) = (depth, true, true);
                        }
                        Answer::Refuted if tree.is_entered() => {
                            stride = ((depth - confirmed.min(depth)) / 2).max(1);
                            tree.prune(engine, depth)?;
                        }
                        // The next turn gives the same answer at once.
                        Answer::Refuted | Answer::Paused => tree.enter(engine)?,
                    }
                }
                None if !tree.is_entered() => tree.enter(engine)?,
                None => {
                    if !self.step(engine, is_free && is_confirmed)? {
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Goes down one edge, or returns false at a solution.
    #[inline]
    fn step(&mut self, engine: &mut Engine, follows_witness: bool) -> Step<bool> {
        let chosen = self.tree.choose(engine);
        if !engine.succeeded(chosen.map(|_| ()))? {
            return self.tree.fail(engine).map(|()| true);
        }
        let Some((mut branch, rest)) = chosen? else { return Ok(false) };
        if let Some(witness) = self.learner.witness.as_ref().filter(|_| follows_witness) {
            let (variable, bound) = (self.tree.variable(branch.position), witness[branch.position]);
            if variable.contains(bound) {
                branch = Branch { is_upper: bound == variable.low(), bound, ..branch };
            }
        }
        self.tree.descend(engine, branch, rest).map(|()| true)
    }

    /// The path that [`Search::hand_back`] left in the anchor: each branch, and whether it was open.
    fn trace(&self, engine: &mut Engine) -> Step<Vec<(Branch, bool)>> {
        let edge = |words: &[Term]| {
            let (code, bound) = (words[0].value() as usize, words[1].value());
            (Branch { position: code >> 2, is_upper: code & 2 != 0, bound }, code & 1 != 0)
        };
        Ok(engine.list_items(self.anchor.trace)?.chunks(2).map(edge).collect())
    }

    /// Takes the path again with a choicepoint for each open edge, as if plain search had come this way.
    fn hand_back(self, engine: &mut Engine) -> Next {
        let Search { anchor, tree, learner, has_helped, .. } = self;
        let words = tree.path.iter().flat_map(|edge| {
            let code = edge.branch.position << 2 | usize::from(edge.branch.is_upper) << 1 | usize::from(edge.is_open);
            [code as i64, edge.branch.bound].map(Term::small)
        });
        engine.reserve(4 * tree.path.len())?;
        let trace = engine.list(&words.collect::<Vec<_>>());
        let is_soon = has_helped || engine.solver.search.is_forced;
        let interval = if is_soon { first_interval(engine) } else { 3 * anchor.interval + tree.path.len() as i64 };
        let mut anchor = anchor.due_in(engine, interval);
        anchor.trace = trace;
        learner.shelve(engine, anchor.key);
        anchor.push(engine);
        let (ticket, strategy, history) = (anchor.ticket, anchor.strategy.pack(), anchor.plain_history());
        let mut node =
            Node { ticket, variables: anchor.variables, strategy, history, current: Term::small(0), pivot: 0 };
        let mut last = node.current;
        let mut phase = 0;
        for edge in &tree.path {
            let own = tree.phase_at(edge.branch.position);
            if std::mem::replace(&mut phase, own) != own {
                (node.variables, node.strategy) = (tree.phases[own].variables, tree.phases[own].strategy.pack());
            }
            let (variable, second) = (tree.variable(edge.branch.position), edge.branch.opposite());
            node.variables = skip_fixed(node.variables).map_or(node.variables, |(rest, _)| rest);
            if edge.is_open {
                let [a, b, c, d, e, f] = Node { current: variable.term(), pivot: second.bound, ..node }.registers();
                engine.push_choice_with(&RETRY, [a, b, c, d, e, f, Term::small(second.is_upper.into())]);
            }
            decide(engine, |engine| edge.branch.impose(engine, variable))?;
            last = variable.term();
        }
        Node { current: last, ..node }.go_on(engine)
    }

    /// Starts plain search again. The solver can then only tell it when there is no solution at all.
    fn start_plainly(mut self, engine: &mut Engine, may_learn: bool) -> Next {
        let nodes = engine.solver.counts.nodes as i64 - self.anchor.start;
        let may_learn = may_learn && self.learner.witness.is_none();
        if may_learn && !self.learner.is_loaded() {
            self.load(engine)?;
        }
        let anchor = match may_learn {
            false => self.anchor.never_due(engine),
            true if self.learner.is_loaded() => self.anchor.due_in(engine, first_interval(engine)),
            true => self.anchor.due_in(engine, 8 * nodes.max(1)),
        };
        self.learner.shelve(engine, anchor.key);
        anchor.push(engine);
        anchor.search(engine)
    }
}

/// The review of a search whose later choices depend on the nodes that it has visited, so that none can be skipped.
pub(super) fn review_unrepeatable(engine: &mut Engine, mut anchor: Anchor) -> Step<Verdict> {
    let (nodes, is_forced) = (engine.solver.counts.nodes as i64 - anchor.start, engine.solver.search.is_forced);
    if anchor.has_delivered(engine) {
        return Ok(Verdict::GoOn(anchor.never_due(engine)));
    }
    if anchor.key == 0 && nodes < UNREPEATABLE_START && !anchor.strategy.is_free && !is_forced {
        return Ok(Verdict::GoOn(anchor.due_in(engine, UNREPEATABLE_START)));
    }
    let mut learner = Learner::take(engine, &mut anchor.key);
    if !learner.is_loaded() {
        learner.shelve(engine, anchor.key);
        return Ok(Verdict::Learn(anchor));
    }
    let work = anchor.interval as u64 * NODE_WORK * (nodes as u64 >> 16).clamp(1, 16) / 8;
    Ok(match learner.ask(engine, anchor.history, std::iter::empty(), work)? {
        Answer::Found => Verdict::GoOn(anchor.never_due(engine)),
        Answer::Refuted => Verdict::Exhausted,
        Answer::Paused => {
            learner.shelve(engine, anchor.key);
            Verdict::GoOn(anchor.due_in(engine, (2 * anchor.interval).min(UNREPEATABLE_START)))
        }
    })
}

fn retry(engine: &mut Engine) -> Next {
    let mut node = Node::load(engine);
    let branch =
        Branch { position: 0, is_upper: engine.arguments[Node::REGISTERS] == Term::small(1), bound: node.pivot };
    let variable = Var::from_entry(node.current);
    node.go_back(engine, |engine| branch.impose(engine, variable))?;
    node.go_on(engine)
}
