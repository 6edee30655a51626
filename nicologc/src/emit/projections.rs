//! From projection constraints to Rust statements.
//!
//! Every bound is read once, before anything is narrowed, so all the formulas describe one moment.

use crate::constraint::pc::{Action, Body, Formula, Kind, Projection, subformulas};
use crate::constraint::wiring::Cases;
use nicolog_model::{Demand, Interval, Number, Operation, Table};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;

/// Where the code finds its operands.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    pub entry: &'a [usize],
    /// The variable whose watcher this is, and whether it is fixed.
    pub own: Option<(usize, bool)>,
}

pub struct Writer<'a> {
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

fn is_boolean(formula: &Formula) -> bool {
    matches!(
        formula.kind,
        Kind::Fixed(_)
            | Kind::Contains(_)
            | Kind::Diagram(_)
            | Kind::Binary(Operation::AtMost | Operation::Equal | Operation::And | Operation::Or)
    )
}

impl<'a> Writer<'a> {
    pub fn new(body: &'a Body, operands: Operands<'a>) -> Writer<'a> {
        let mut uses: FxHashMap<Formula, usize> = FxHashMap::default();
        for formula in
            subformulas(body.roots()).iter().flat_map(|formula| formula.arguments.iter().cloned()).chain(body.roots())
        {
            *uses.entry(formula).or_default() += 1;
        }
        Writer { body, operands, uses, locals: FxHashMap::default(), local_count: 0, bindings: TokenStream::new() }
    }

    /// Runs the body on `entry`, and returns its verdict.
    pub fn function_body(self, cases: Option<Cases>) -> TokenStream {
        let work = self.run(cases, None, &quote!(return Ok(Verdict::Entailed);));
        quote!(#work Ok(Verdict::Open))
    }

    /// Runs the body on each entry of `list`.
    pub fn watcher_body(mut self, cases: Option<Cases>) -> TokenStream {
        let fixed = self.operands.own.filter(|own| own.1 && cases.is_none()).map(|own| own.0);
        let once = self.loads(|operand| Some(operand) == fixed);
        let width = Literal::usize_unsuffixed(self.operands.entry.len());
        let finish = self.body.entailed.known().is_none_or(|entailed| entailed).then(|| quote!(cursor.finish(e);));
        let work = self.run(cases, fixed, &quote!(cursor.retire(#width); continue;));
        quote! {
            #once
            let mut cursor = list.cursor();
            while cursor.has_more() {
                let entry = cursor.entry();
                #work
                cursor.keep(#width);
            }
            #finish
            Ok(())
        }
    }

    /// The body, or else its cases. The bounds of `loaded` have been read already.
    fn run(mut self, cases: Option<Cases>, loaded: Option<usize>, retire: &TokenStream) -> TokenStream {
        let Some(Cases { flag, if_zero, if_one, if_either }) = cases else {
            let (loads, work) = (self.loads(|operand| Some(operand) != loaded), self.work(retire));
            return quote!(#loads #work);
        };
        let [if_zero, if_one, if_either] =
            [if_zero, if_one, if_either].map(|body| Writer::new(&body, self.operands).run(None, None, retire));
        let place = self.place(flag);
        let flag = if self.variable(flag) == "own" { quote!(own) } else { quote!(entry.var(#place)) };
        quote!(if #flag.low() != 0 { #if_one } else if #flag.high() == 0 { #if_zero } else { #if_either })
    }

    fn place(&self, operand: usize) -> Literal {
        Literal::usize_unsuffixed(self.operands.entry.iter().position(|&other| other == operand).unwrap_or(0))
    }

    fn variable(&self, operand: usize) -> Ident {
        if self.operands.own.is_some_and(|own| own.0 == operand) {
            format_ident!("own")
        } else {
            format_ident!("x{}", self.place(operand).to_string())
        }
    }

    fn loads(&mut self, wanted: impl Fn(usize) -> bool) -> TokenStream {
        let leaves: Vec<Formula> = subformulas(self.body.roots())
            .into_iter()
            .filter(|formula| leaf_operand(formula).is_some_and(&wanted))
            .collect();
        let mut tokens = TokenStream::new();
        for operand in operands_of(self.body).into_iter().filter(|&operand| wanted(operand)) {
            let (variable, place) = (self.variable(operand), self.place(operand));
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
            let (variable, name) = (self.variable(operand), format_ident!("{}_{bound}", self.variable(operand)));
            tokens.extend(quote!(let #name = #variable.#bound();));
            self.locals.insert(leaf, name);
        }
        tokens
    }

    fn work(&mut self, retire: &TokenStream) -> TokenStream {
        let mut tokens = TokenStream::new();
        if self.body.entailed.known() != Some(false) {
            let entailed = self.test(&self.body.entailed);
            tokens.extend([std::mem::take(&mut self.bindings), quote!(if #entailed { #retire })]);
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
            let test = self.test(guard);
            tokens.extend(std::mem::take(&mut self.bindings));
            let outer = self.locals.clone();
            let inner = self.statements(group, depth + 1);
            self.locals = outer;
            tokens.extend(quote!(if #test { #inner }));
        }
        tokens
    }

    fn action(&mut self, action: &Action) -> TokenStream {
        let Some(target) = action.target().map(|target| self.variable(target)) else {
            return quote!(return Err(Stop););
        };
        let values: Vec<TokenStream> = action.formulas().iter().map(|formula| self.number(formula)).collect();
        let call = match action {
            Action::Narrow(_, Demand { low: None, .. }) => quote!(#target.at_most(e, #(#values),*)),
            Action::Narrow(_, Demand { high: None, .. }) => quote!(#target.at_least(e, #(#values),*)),
            Action::Narrow(..) => quote!(#target.within(e, #(#values),*)),
            Action::Remove(..) if values.len() == 1 => quote!(#target.remove(e, #(#values),*)),
            Action::Remove(..) => quote!(#target.remove_all(e, [#(#values),*])),
            Action::RemoveRange(..) => quote!(#target.remove_range(e, #(#values),*)),
            Action::Shift(_, source, _) => {
                let source = self.variable(*source);
                quote!(#target.restrict_to_shifted(e, #source, #(#values),*))
            }
            Action::Union(..) | Action::Fail => {
                let ranges = values.chunks(2).map(|ends| quote!([#(#ends),*]));
                quote!(restrict_to_union(e, #target, &mut [#(#ranges),*]))
            }
        };
        quote!(if let Err(Stop) = #call { return Err(Stop); })
    }

    fn number(&mut self, formula: &Formula) -> TokenStream {
        let value = self.value(formula);
        if is_boolean(formula) { quote!((#value as i64)) } else { value }
    }

    fn test(&mut self, formula: &Formula) -> TokenStream {
        let value = self.value(formula);
        if is_boolean(formula) { value } else { quote!((#value != 0)) }
    }

    /// A `bool` or an `i64`, as `is_boolean` says.
    fn value(&mut self, formula: &Formula) -> TokenStream {
        if let Some(local) = self.locals.get(formula) {
            return quote!(#local);
        }
        let value = self.compute(formula);
        if formula.arguments.is_empty() || self.uses.get(formula).is_none_or(|&uses| uses == 1) {
            return value;
        }
        let local = format_ident!("t{}", self.local_count);
        self.local_count += 1;
        self.bindings.extend(quote!(let #local = #value;));
        self.locals.insert(formula.clone(), local.clone());
        quote!(#local)
    }

    fn compute(&mut self, formula: &Formula) -> TokenStream {
        let arguments = &formula.arguments;
        match &formula.kind {
            Kind::Constant(value) => {
                let literal = Literal::i64_suffixed(value.as_small().unwrap_or_default());
                if value.sign() < 0 { quote!((#literal)) } else { quote!(#literal) }
            }
            Kind::Integer(operand) | Kind::Low(operand) | Kind::High(operand) => {
                let variable = self.variable(*operand);
                quote!(#variable)
            }
            Kind::Contains(operand) => {
                let (variable, value) = (self.variable(*operand), self.number(&arguments[0]));
                quote!(#variable.contains(#value))
            }
            Kind::Select => {
                let (test, then, otherwise) =
                    (self.test(&arguments[0]), self.number(&arguments[1]), self.number(&arguments[2]));
                quote!((if #test { #then } else { #otherwise }))
            }
            Kind::Diagram(table) => self.diagram(*table, &formula.atoms()),
            Kind::Fixed(_) => self.binary(Operation::Equal, &arguments[0], &arguments[1]),
            Kind::Binary(operation) => self.binary(*operation, &arguments[0], &arguments[1]),
        }
    }

    fn binary(&mut self, operation: Operation, left: &Formula, right: &Formula) -> TokenStream {
        if operation == Operation::Equal && right.is(0) && is_boolean(left) {
            let denied = self.test(left);
            return quote!((!#denied));
        }
        let convert = if matches!(operation, Operation::And | Operation::Or) { Writer::test } else { Writer::number };
        let (a, b) = (convert(self, left), convert(self, right));
        match operation {
            Operation::Add => quote!((#a + #b)),
            Operation::Subtract => quote!((#a - #b)),
            Operation::Multiply => quote!((#a * #b)),
            Operation::AtMost => quote!((#a <= #b)),
            Operation::Equal => quote!((#a == #b)),
            Operation::And => quote!((#a & #b)),
            Operation::Or => quote!((#a | #b)),
            Operation::FloorDivide if left.reaches(0).surely() => quote!(word::quotient(#a, #b)),
            Operation::FloorDivide => quote!(word::floor_quotient(#a, #b)),
            Operation::CeilDivide => quote!(word::ceil_quotient(#a, #b)),
            Operation::Modulo => quote!(word::modulus(#a, #b)),
            Operation::Min => quote!(word::least(#a, #b)),
            Operation::Max => quote!(word::greatest(#a, #b)),
            Operation::Power | Operation::PowerAbove | Operation::PowerBelow => quote!(word::power(#a, #b)),
            Operation::FloorRoot => quote!(word::floor_root(#a, #b)),
            Operation::FloorLog => quote!(word::floor_log(#a, #b)),
        }
    }

    /// A diagram that is one path becomes its tests. Any other is flattened to a bit for each state of its atoms.
    fn diagram(&mut self, table: Table, atoms: &[Interval<Formula>]) -> TokenStream {
        let rows = 1 << (Table::MOST_ATOMS + 1 - atoms.len());
        let is_conjunction = table.0.count_ones() == rows;
        if is_conjunction || table.0.count_zeros() == rows {
            let allows = atoms.iter().enumerate().map(|(index, atom)| {
                if table.favours(index, true) {
                    self.test(&atom.high)
                } else {
                    self.binary(Operation::Equal, &atom.low, &Formula::of(0))
                }
            });
            return if is_conjunction { quote!((#(#allows)&*)) } else { quote!((#(#allows)|*)) };
        }
        let mut state = TokenStream::new();
        for atom in atoms.iter().rev() {
            let (low, high) = (self.number(&atom.low), self.number(&atom.high));
            state = if state.is_empty() { quote!(#low + #high) } else { quote!(3 * (#state) + #low + #high) };
        }
        let mut words = vec![0u64; 3usize.pow(atoms.len() as u32).div_ceil(64).next_power_of_two()];
        for index in 0..3usize.pow(atoms.len() as u32) {
            let bounds = |atom: usize| {
                [(0, 0), (0, 1), (1, 1)].map(|(low, high)| Interval::new(low.into(), high.into()))
                    [index / 3usize.pow(atom as u32) % 3]
                    .clone()
            };
            let is_satisfiable =
                nicolog_model::Bound::satisfiable(table, &(0..atoms.len()).map(bounds).collect::<Vec<_>>()).surely();
            words[index / 64] |= u64::from(is_satisfiable) << (index % 64);
        }
        match words[..] {
            [only] => quote!(word::bit(#only, #state)),
            _ => quote!(word::bit_among(&[#(#words),*], #state)),
        }
    }
}
