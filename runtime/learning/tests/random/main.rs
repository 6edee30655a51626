//! The solver against brute force on random problems, with every reason and learnt clause audited.
//! `NICOLOG_SEED` and `NICOLOG_CASES` choose others.

mod problems;

use nicolog_learning::{
    Advice, Answer, Constraint, Limit, Objective, Preference, Settings, Solver, Variable, brute_force,
};
use nicolog_model::{INFINITY, MAX_VALUE, MIN_VALUE, RangeSet};
use problems::Maker;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// Asks in small portions of work, as the runtime does.
fn finished(mut ask: impl FnMut(u64) -> Answer) -> bool {
    std::iter::repeat_with(|| ask(300)).find(|&answer| answer != Answer::Paused) == Some(Answer::Found)
}

fn meets(solution: &[i64], limits: &[Limit]) -> bool {
    limits.iter().all(|limit| match *limit {
        Limit::AtLeast(variable, bound) => solution[variable.index()] >= bound,
        Limit::AtMost(variable, bound) => solution[variable.index()] <= bound,
    })
}

fn forbid(solver: &mut Solver, solution: &[i64]) {
    let fixed = (0..).map(Variable).zip(solution);
    solver.forbid(&fixed.flat_map(|(at, &it)| [Limit::AtLeast(at, it), Limit::AtMost(at, it)]).collect::<Vec<_>>());
}

/// Returns the number of conflicts.
fn check(seed: u64) -> u64 {
    let mut maker = Maker::new(seed);
    let Some(mut solutions) = brute_force::solutions(&maker.problem) else { return 0 };
    let variables: Vec<Variable> = (0..maker.problem.domains.len() as u32).map(Variable).collect();
    let values = |solver: &Solver| variables.iter().map(|&variable| solver.value(variable)).collect::<Vec<i64>>();
    // Some global constraints are left out over such values, so the solver may find more than there is.
    let is_huge = maker.value() > 1 << 56;
    let objective = maker.random.bool().then(|| Objective { cost: maker.variable(), sign: maker.pick(&[1, -1]) });
    let preference = maker.pick(&[Preference::Leftmost, Preference::SmallestDomain, Preference::LowestBound]);
    let advice = Advice { variables: variables.clone(), preference, is_descending: maker.random.bool() };
    let settings = Settings { objective, advice: vec![advice], is_audited: true };
    let mut solver = Solver::new(&maker.problem, &settings, usize::MAX, &mut || false).unwrap();

    if let Some(Objective { cost, sign }) = objective {
        let optimum = solutions.iter().map(|solution| sign * solution[cost.index()]).min().map(|least| sign * least);
        let mut best = None;
        while finished(|work| solver.improve(best, work)) {
            let found = values(&solver);
            if !solutions.contains(&found) {
                assert!(is_huge, "a false solution {found:?}");
                return 0;
            }
            assert!(best.is_none_or(|best| sign * solver.value(cost) < sign * best), "no improvement");
            best = Some(solver.value(cost));
            assert!(solver.cost_bound().is_none_or(|bound| sign * bound <= sign * optimum.unwrap()), "a false bound");
        }
        assert_eq!(best, optimum);
        let Some(best) = best else { return solver.conflicts() };
        solver.fix_cost(best);
        solutions.retain(|solution| solution[cost.index()] == best);
    }
    for _ in 0..40 {
        let limit = |maker: &mut Maker| maker.pick(&[Limit::AtLeast, Limit::AtMost])(maker.variable(), maker.value());
        let limits: Vec<Limit> = (0..maker.random.usize(..5)).map(|_| limit(&mut maker)).collect();
        if finished(|work| solver.solve(&limits, work)) {
            let found = values(&solver);
            assert!(meets(&found, &limits) && (is_huge || solutions.contains(&found)), "a false solution {found:?}");
            forbid(&mut solver, &found);
            solutions.retain(|solution| *solution != found);
        } else {
            assert!(!solutions.iter().any(|solution| meets(solution, &limits)), "a lost solution");
        }
    }
    solver.conflicts()
}

/// Brute force cannot go through wide domains, so the solver is asked about the narrow ones within them.
fn check_widened(seed: u64) {
    let mut maker = Maker::new(seed);
    // Roots take too long to narrow over such ranges.
    maker.problem.constraints.retain(|constraint| !matches!(constraint, Constraint::Enclosed(..)));
    let Some(mut solutions) = brute_force::solutions(&maker.problem) else { return };
    let variables: Vec<Variable> = (0..maker.problem.domains.len() as u32).map(Variable).collect();
    let (mut wide, mut limits) = (maker.problem.clone(), Vec::new());
    for (domain, &variable) in wide.domains.iter_mut().zip(&variables) {
        let (low, high) = domain.bounds().unwrap();
        limits.extend([Limit::AtLeast(variable, low), Limit::AtMost(variable, high)]);
        let [below, above] =
            [0; 2].map(|_| maker.pick(&[0, 0, 1 << 29, 1 << 55, 1 << 56, 1 << 58, 1 << 59, 1 << 60, INFINITY]));
        let least = if below == INFINITY { -INFINITY } else { (low - below).max(MIN_VALUE) };
        let greatest = if above == INFINITY { INFINITY } else { (high + above).min(MAX_VALUE) };
        if low < high {
            *domain = RangeSet::from_ranges([domain.ranges(), &[(least, low), (high, greatest)]].concat());
        }
    }
    let objective = maker.random.bool().then(|| Objective { cost: maker.variable(), sign: maker.pick(&[1, -1]) });
    let settings = Settings { objective, advice: Vec::new(), is_audited: true };
    let Some(mut solver) = Solver::new(&wide, &settings, 16 << 20, &mut || false) else { return };
    // What it learns far outside them must hold within them too.
    assert!(solver.solve(&[], 20_000) != Answer::Refuted || solutions.is_empty(), "all solutions lost");
    for _ in 0..100 {
        match solver.solve(&limits, 100_000) {
            Answer::Found => {}
            Answer::Refuted => return assert!(solutions.is_empty(), "a lost solution {:?}", solutions[0]),
            // Bounds may creep across a wide domain before the limits are assumed.
            Answer::Paused => return,
        }
        let found: Vec<i64> = variables.iter().map(|&variable| solver.value(variable)).collect();
        forbid(&mut solver, &found);
        solutions.retain(|solution| *solution != found);
    }
}

fn each_case<Found>(usual_cases: u64, check: fn(u64) -> Found) -> Vec<Found> {
    let (first, cases) = (setting("NICOLOG_SEED", 0), setting("NICOLOG_CASES", usual_cases));
    let checked =
        |seed| std::panic::catch_unwind(|| check(seed)).unwrap_or_else(|_| panic!("NICOLOG_SEED={seed} fails"));
    (first..first + cases).map(checked).collect()
}

#[test]
fn wide_and_open_domains_lose_no_solution() {
    each_case(200, check_widened);
}

#[test]
fn answers_are_those_of_brute_force() {
    let conflicts = each_case(600, check);
    assert!(conflicts.iter().sum::<u64>() >= conflicts.len() as u64 / 2, "the problems are too easy to test learning");
}
