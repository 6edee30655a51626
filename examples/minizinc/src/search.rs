//! From the solve item to calls of `labeling/2`. One call covers all the variables, so that it can learn from them all.

use crate::Flags;
use crate::read::{Annotation, Goal, Model};
use nicolog_runtime::{Term, ToTerm};

/// Looking for the smallest domain among more variables than this costs more than it gains.
const MOST_RANKED: usize = 5000;

struct Phase {
    options: Vec<Term>,
    variables: Vec<usize>,
}

struct Plan<'a> {
    model: &'a Model,
    phases: Vec<Phase>,
    /// For each variable, whether a phase has it.
    is_planned: Vec<bool>,
    /// Whether the annotations leave the order of solutions to the solver.
    is_adaptive: bool,
}

/// Two terms `labeling(Options, Variables)`: the search, and what completes each of its solutions in one way only.
pub fn labelings(model: &Model, flags: &Flags, wants_several: bool) -> [Term; 2] {
    let mut plan =
        Plan { model, phases: Vec::new(), is_planned: vec![false; model.variables.len()], is_adaptive: false };
    model.search.iter().for_each(|annotation| plan.follow(annotation));
    let mut options = vec![Term::compound("seed", [(flags.random_seed as u32).to_term()])];
    if flags.free_search || plan.is_adaptive || plan.phases.is_empty() {
        options.push(Term::atom("free"));
    }
    let workers = flags.parallel.map(|count| if count == 0 { Term::atom("all") } else { count.to_term() });
    options.extend(workers.map(|count| Term::compound("workers", [count])));
    let mut completion = Vec::new();
    match &model.goal {
        // Solutions that differ only in variables that are neither annotated nor printed must count as one.
        Goal::Satisfy if wants_several => {
            plan.add_others(|variable| model.variables[variable].is_output);
            let shown = plan.phases.len();
            plan.add_others(|_| true);
            completion = plan.phases.split_off(shown);
        }
        Goal::Satisfy => plan.add_others(|_| true),
        Goal::Optimise { cost, is_maximum } => {
            plan.add_others(|variable| *cost != Term::variable(variable));
            plan.add(&["bisect", if *is_maximum { "down" } else { "up" }], (0..model.variables.len()).collect());
            options.push(Term::compound(if *is_maximum { "max" } else { "min" }, [cost.clone()]));
            options.push(Term::atom("improving"));
        }
    }
    [
        labeling(options, plan.phases),
        labeling(vec![Term::atom("free"), Term::compound("workers", [Term::Integer(1)])], completion),
    ]
}

fn labeling(mut options: Vec<Term>, phases: Vec<Phase>) -> Term {
    let mut phases =
        phases.into_iter().map(|it| (it.options, Term::list(it.variables.into_iter().map(Term::variable))));
    let (first_options, first) = phases.next().unwrap_or((Vec::new(), Term::list([])));
    options.extend(first_options);
    options.extend(phases.map(|(options, variables)| Term::compound("then", [Term::list(options), variables])));
    Term::compound("labeling", [Term::list(options), first])
}

impl Plan<'_> {
    /// Annotations that it does not know are ignored.
    fn follow(&mut self, annotation: &Annotation) {
        match (annotation.name(), annotation.parts()) {
            ("seq_search" | "warm_start_array", [list]) => list.parts().iter().for_each(|part| self.follow(part)),
            ("int_search" | "bool_search", [variables, selection, choice, ..]) => {
                self.is_adaptive |= self.phases.is_empty() && matches!(selection.name(), "dom_w_deg" | "impact");
                let options = [&[selection_option(selection.name())], value_options(choice.name())].concat();
                self.add(&options, self.model.variables_in(variables));
            }
            (name, _) => self.is_adaptive |= name.starts_with("restart_") && name != "restart_none",
        }
    }

    /// A phase for those of the variables that no earlier one has.
    fn add(&mut self, options: &[&str], mut variables: Vec<usize>) {
        variables.retain(|&variable| !std::mem::replace(&mut self.is_planned[variable], true));
        // The random options take a seed, but it is `seed/1` that counts.
        let option = |&name: &&str| Term::compound(name, name.starts_with("random_").then_some(Term::Integer(0)));
        if !variables.is_empty() {
            self.phases.push(Phase { options: options.iter().map(option).collect(), variables });
        }
    }

    /// The model's own variables, and then those that flattening has added, most of which are fixed by then.
    fn add_others(&mut self, is_wanted: impl Fn(usize) -> bool) {
        let all = &self.model.variables;
        let others = (0..all.len()).filter(|&variable| !self.is_planned[variable] && is_wanted(variable));
        let (derived, own): (Vec<usize>, Vec<usize>) = others.partition(|&variable| all[variable].is_derived);
        let branching = |some: &[usize]| if some.iter().any(|&it| all[it].is_wide) { "bisect" } else { "step" };
        self.add(&[if own.len() <= MOST_RANKED { "ff" } else { "leftmost" }, branching(&own)], own);
        self.add(&[branching(&derived)], derived);
    }
}

fn selection_option(name: &str) -> &str {
    match name {
        "first_fail" | "dom_w_deg" | "impact" => "ff",
        "most_constrained" => "ffc",
        "smallest" => "min",
        "largest" => "max",
        "random_order" => "random_variable",
        "anti_first_fail" | "occurrence" | "max_regret" => name,
        _ => "leftmost",
    }
}

fn value_options(name: &str) -> &'static [&'static str] {
    match name {
        "indomain" => &["enum"],
        "indomain_max" | "outdomain_min" => &["down"],
        "indomain_median" => &["median"],
        "indomain_middle" => &["middle"],
        "indomain_random" | "outdomain_random" => &["random_value"],
        "indomain_split" | "indomain_split_random" | "indomain_interval" => &["bisect"],
        "indomain_reverse_split" => &["bisect", "down"],
        _ => &[],
    }
}
