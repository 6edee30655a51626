//! Every pass from source files to Rust, in order. `--no-optimize` leaves out those that ask `rewrites`.

use crate::analysis::{domains, effects, modes};
use crate::constraint::{self, Constraints};
use crate::diagnostics::{Diagnostic, has_errors};
use crate::driver::{Options, Product};
use crate::lower::{self, Lowered};
use crate::optimize::{Rewrite, arithmetic, chains, functions, fusion, hoisting, inlining, postponing};
use crate::program::{Program, Sources};
use crate::{emit, load, reals, resolve};

/// The product that the options ask for, unless there is an error among the diagnostics.
pub fn run(options: &Options) -> (Option<String>, Sources, Vec<Diagnostic>) {
    let load_options = options.for_loading();
    let (mut database, outline) = load::read(&options.files, &load_options);
    // Only what is reached is resolved, and a rewritten call reaches other code. So this pass drives the rewrites of
    // calls (identity, lambdas, unfolding, closures, lifting, in that order) and the analysis of reachability.
    let mut program = resolve::resolve(&mut database, outline, &load_options, options.rewrites);
    let (sources, mut diagnostics) = (database.sources, database.diagnostics);

    let mut constraints = compile_constraints(&mut program, options, &mut diagnostics);
    reals::compile(&mut program, options.specialize, &mut constraints, &mut diagnostics);
    let output = match options.product {
        _ if has_errors(&diagnostics) => None,
        Product::Nothing => Some(String::new()),
        Product::Projections => Some(constraint::projections(&constraints, &sources)),
        _ => {
            let lowered = lower(&program, &sources, options);
            emit::product(options, &program, &sources, &lowered, &constraints, &mut diagnostics)
        }
    };
    (output, sources, diagnostics)
}

fn compile_constraints(program: &mut Program, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Constraints {
    let rewrites = options.rewrites;
    if rewrites.has(Rewrite::Chains) {
        chains::inline_steps(program);
    }
    let (mut sites, mut uses) = (constraint::read_sites(program, diagnostics), Vec::new());
    if sites.is_empty() {
        return Constraints::default();
    }
    let effects = effects::infer(program, &sites);
    if options.specialize {
        hoisting::preview(program, &mut sites, domains::infer);
        diagnostics.extend(constraint::warnings(&sites));
    }
    if rewrites.has(Rewrite::Chains) {
        uses.extend(chains::merge_chains(program, &mut sites, &effects));
    }
    if rewrites.has(Rewrite::Postponing) {
        postponing::postpone_results(program, &sites, &effects);
    }
    if rewrites.has(Rewrite::Hoisting) {
        hoisting::hoist_declarations(program, &sites);
    }
    if rewrites.has(Rewrite::Fusion) {
        fusion::fuse(program, &mut sites);
    }
    if rewrites.has(Rewrite::Arithmetic) {
        uses.extend(arithmetic::take_shortcuts(program, &sites));
    }
    constraint::make_propagators(program, &sites, uses, options.specialize)
}

fn lower(program: &Program, sources: &Sources, options: &Options) -> Lowered {
    let rewrites = options.rewrites;
    let shares_terms = rewrites.has(Rewrite::Sharing) && !program.mutates_terms;
    let mut lowered = lower::translate(program, sources, shares_terms);
    let procedures = &mut lowered.procedures;
    if rewrites.has(Rewrite::Inlining) {
        inlining::inline(procedures, &mut lowered.exported, program.wakes_goals);
    }
    if rewrites.has(Rewrite::Functions) {
        functions::find_functions(procedures);
    }
    if program.wakes_goals {
        lower::wake::insert(procedures);
    }
    lower::environment::gather_variables(procedures);
    lower::outline::outline(procedures, program.effects);
    let modes = modes::infer(procedures);
    lowered.plans = lower::plan::plan(procedures, &modes, program.effects, rewrites.has(Rewrite::Selection));
    lowered
}
