//! From projection constraints to Rust statements.
//!
//! Every bound is read once, before anything is narrowed, so all the formulas describe one moment.

mod expression;
mod formulas;
mod functions;
mod leap;

pub use functions::{function_body, watcher_body};

use crate::constraint::pc::{Action, Body, Formula, Kind, Projection, subformulas};
use expression::{Expression, Precedence};
use nicolog_model::{Demand, Number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;

/// Where the code finds its operands.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    pub entry: &'a [usize],
    /// The variable whose watcher this is.
    pub own: Option<usize>,
}

impl Operands<'_> {
    fn place(self, operand: usize) -> Literal {
        Literal::usize_unsuffixed(self.entry.iter().position(|&other| other == operand).unwrap_or(0))
    }

    fn variable(self, operand: usize) -> Ident {
        if self.own == Some(operand) {
            format_ident!("own")
        } else {
            format_ident!("x{}", self.place(operand).to_string())
        }
    }
}

/// What to do with an entry that is entailed, and the condition under which that is looked for.
struct Retiring {
    when: Option<TokenStream>,
    how: TokenStream,
}

struct Writer<'a> {
    body: &'a Body,
    operands: Operands<'a>,
    uses: FxHashMap<Formula, usize>,
    /// The formulas that have a local in the current block or one around it.
    locals: FxHashMap<Formula, Ident>,
    local_count: usize,
    /// The `let`s that the statement being written needs.
    bindings: TokenStream,
}

fn leaf_operand(formula: &Formula) -> Option<usize> {
    if let Kind::Integer(operand) | Kind::Low(operand) | Kind::High(operand) | Kind::Contains(operand) = formula.kind {
        Some(operand)
    } else {
        None
    }
}

/// The operands that a body uses, in order of first use.
pub fn operands_of(body: &Body) -> Vec<usize> {
    let sources = body
        .projections
        .iter()
        .filter_map(|it| if let Action::Shift(_, source, _) = it.action { Some(source) } else { None });
    let targets = body.projections.iter().filter_map(|projection| projection.action.target());
    let mut operands = Vec::new();
    for operand in targets.chain(sources).chain(subformulas(body.roots()).iter().filter_map(leaf_operand)) {
        if !operands.contains(&operand) {
            operands.push(operand);
        }
    }
    operands
}

impl<'a> Writer<'a> {
    fn new(body: &'a Body, operands: Operands<'a>) -> Writer<'a> {
        let mut uses: FxHashMap<Formula, usize> = FxHashMap::default();
        for formula in
            subformulas(body.roots()).iter().flat_map(|formula| formula.arguments.iter().cloned()).chain(body.roots())
        {
            *uses.entry(formula).or_default() += 1;
        }
        Writer { body, operands, uses, locals: FxHashMap::default(), local_count: 0, bindings: TokenStream::new() }
    }

    fn loads(&mut self, wanted: impl Fn(usize) -> bool) -> TokenStream {
        let leaves: Vec<Formula> = subformulas(self.body.roots())
            .into_iter()
            .filter(|formula| leaf_operand(formula).is_some_and(&wanted))
            .collect();
        let mut tokens = TokenStream::new();
        for operand in operands_of(self.body).into_iter().filter(|&operand| wanted(operand)) {
            let (variable, place) = (self.operands.variable(operand), self.operands.place(operand));
            let is_integer = leaves.iter().any(|leaf| leaf.kind == Kind::Integer(operand));
            if variable != "own" {
                tokens.extend(if is_integer {
                    quote!(let #variable = entry.integer(#place);)
                } else {
                    quote!(let #variable = entry.var(#place);)
                });
            }
        }
        for leaf in leaves {
            let (operand, bound) = match leaf.kind {
                Kind::Low(operand) => (operand, format_ident!("low")),
                Kind::High(operand) => (operand, format_ident!("high")),
                _ => continue,
            };
            let (variable, name) =
                (self.operands.variable(operand), format_ident!("{}_{bound}", self.operands.variable(operand)));
            tokens.extend(quote!(let #name = #variable.#bound();));
            self.locals.insert(leaf, name);
        }
        tokens
    }

    fn work(&mut self, Retiring { when, how }: &Retiring) -> TokenStream {
        let mut tokens = TokenStream::new();
        if self.body.entailed.known() != Some(false) {
            let entailed = self.test(&self.body.entailed, true);
            let test = match when {
                Some(when) => {
                    let entailed = entailed.at_least(Precedence::Comparison);
                    quote!(#when && #entailed)
                }
                None => quote!(#entailed),
            };
            tokens.extend([std::mem::take(&mut self.bindings), quote!(if #test { #how })]);
        }
        tokens.extend(self.statements(&self.body.projections, 0));
        tokens
    }

    /// Projections whose first `depth` guards are known to hold.
    fn statements(&mut self, projections: &[Projection], depth: usize) -> TokenStream {
        let mut tokens = TokenStream::new();
        for group in projections.chunk_by(|a, b| a.guards.len() > depth && a.guards.get(depth) == b.guards.get(depth)) {
            let Some(guard) = group[0].guards.get(depth) else {
                let action = self.action(&group[0].action);
                tokens.extend([std::mem::take(&mut self.bindings), action]);
                continue;
            };
            let test = self.test(guard, true);
            tokens.extend(std::mem::take(&mut self.bindings));
            let outer = self.locals.clone();
            let inner = self.statements(group, depth + 1);
            self.locals = outer;
            tokens.extend(quote!(if #test { #inner }));
        }
        tokens
    }

    fn action(&mut self, action: &Action) -> TokenStream {
        let Some(target) = action.target().map(|target| self.operands.variable(target)) else {
            return quote!(return Err(Stop););
        };
        let values: Vec<Expression> = action.formulas().iter().map(|formula| self.number(formula)).collect();
        let call = match action {
            Action::Narrow(_, Demand { low: None, .. }) => quote!(#target.at_most(e, #(#values),*)),
            Action::Narrow(_, Demand { high: None, .. }) => quote!(#target.at_least(e, #(#values),*)),
            Action::Narrow(..) => quote!(#target.within(e, #(#values),*)),
            Action::Remove(..) if values.len() == 1 => quote!(#target.remove(e, #(#values),*)),
            Action::Remove(..) => quote!(#target.remove_all(e, [#(#values),*])),
            Action::RemoveRange(..) => quote!(#target.remove_range(e, #(#values),*)),
            Action::Shift(_, source, _) => {
                let source = self.operands.variable(*source);
                quote!(#target.restrict_to_shifted(e, #source, #(#values),*))
            }
            Action::Union(..) | Action::Fail => {
                let ranges = values.chunks(2).map(|ends| quote!([#(#ends),*]));
                quote!(restrict_to_union(e, #target, &mut [#(#ranges),*]))
            }
        };
        quote!(if let Err(Stop) = #call { return Err(Stop); })
    }
}
