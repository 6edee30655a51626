//! A procedure's entry: it selects the rules that may succeed, and runs the first.

use super::names::{Names, comment, number};
use super::scope::{Emitter, Local, Scope};
use super::{BlockName, Unit};
use crate::lower::code::{Callee, Operation, Procedure, Rule};
use crate::lower::select::{Rules, Selection};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub fn parameter(index: usize) -> Ident {
    format_ident!("a{index}")
}

pub fn mask(rules: Rules) -> Literal {
    Literal::u32_unsuffixed(rules)
}

pub fn emit<'a>(unit: &'a Unit<'a>, index: usize, names: &'a mut Names) -> TokenStream {
    let (procedure, plan) = (&unit.lowered.procedures[index], &unit.lowered.plans[index]);
    let in_a_rule = |test: fn(&[Operation], usize) -> bool| procedure.rules.iter().any(|rule| test(&rule.body, index));
    let merges = plan.is_hot && (in_a_rule(returns_to_itself) || in_a_rule(only_wakes_first));
    let mut emitter = Emitter {
        unit,
        names,
        index,
        is_hot: plan.is_hot,
        uses_floats: plan.is_hot && procedure.suggests_floats(),
        helpers: format_ident!("{}", if plan.is_hot { "fast" } else { "compact" }),
        loops: merges || (plan.is_hot && in_a_rule(calls_first)),
        merged: merges.then(TokenStream::new),
        rule: None,
        uses: Default::default(),
        frame_size: 0,
        hazards: Default::default(),
        continuations: TokenStream::new(),
        last_number: 0,
    };
    let mut body = emitter.entry(procedure, &plan.selection);
    let BlockName { function, block } = &unit.entries[index];
    let span = procedure.rules.first().map_or(procedure.origin.span, |rule| rule.span);
    let (comment, arity, continuations) = (emitter.citation(span), number(procedure.arity), emitter.continuations);
    let shared = merges.then(|| {
        let (again, both) = (format_ident!("{function}_again"), format_ident!("{function}_loop"));
        let code = std::mem::replace(&mut body, quote!(#both(e, true)));
        quote! {
            #comment
            fn #again(e: &mut Engine) -> Next { #both(e, false) }
            #comment
            #[inline(never)]
            fn #both(e: &mut Engine, mut is_call: bool) -> Next { #code }
        }
    });
    let attribute = (!merges).then(|| quote!(#[inline(never)]));
    quote! {
        #comment
        pub(super) static #block: Block = Block { run: #function, arity: #arity, live: &[], place: 0 };
        #comment
        #attribute
        pub(super) fn #function(e: &mut Engine) -> Next { #body }
        #shared
        #continuations
    }
}

/// Whether the body calls this procedure and then goes on.
fn returns_to_itself(body: &[Operation], procedure: usize) -> bool {
    let Some((last, others)) = body.split_last() else { return false };
    others.iter().any(|it| matches!(it, Operation::Call(Callee::Procedure(callee), _) if callee.0 == procedure))
        || matches!(last, Operation::Cases(_, arms) if arms.iter().any(|arm| returns_to_itself(arm, procedure)))
}

/// Whether the body would be a plain loop if it did not stop for woken goals.
fn only_wakes_first(body: &[Operation], procedure: usize) -> bool {
    let after_wake = body.iter().rposition(|it| matches!(it, Operation::Call(Callee::Wake, _)));
    after_wake.is_some_and(|at| calls_first(&body[at + 1..], procedure))
}

/// Whether the first call on some path through the body is to this procedure.
fn calls_first(body: &[Operation], procedure: usize) -> bool {
    match body.iter().find(|operation| operation.contains(&mut Operation::is_call)) {
        Some(Operation::Call(Callee::Procedure(callee), _)) => callee.0 == procedure,
        Some(Operation::Cases(_, arms)) => arms.iter().any(|arm| calls_first(arm, procedure)),
        _ => false,
    }
}

impl<'a> Emitter<'a, '_> {
    pub fn citation(&self, span: crate::program::Span) -> Option<TokenStream> {
        let origin = &self.unit.lowered.procedures[self.index].origin;
        let text = || format!("{}/{} at {}", origin.name, origin.arity, self.unit.sources.position(span));
        self.names.is_readable.then(|| comment(&text()))
    }

    fn entry(&mut self, procedure: &'a Procedure, selection: &Selection) -> TokenStream {
        let parameters: Vec<Ident> = (0..procedure.arity).map(parameter).collect();
        let positions: Vec<Literal> = (0..procedure.arity).map(number).collect();
        let retries = selection.undecided != 0;
        let selects = retries || selection.first.is_some();
        let (resolved, helpers) = (selection.inspected_arguments().into_iter().map(parameter), &self.helpers);
        let mut body = quote!(#(#resolved = #helpers::resolve(#resolved);)*);
        body.extend(selects.then(|| self.select(selection)));
        for (position, rule) in procedure.rules.iter().enumerate() {
            body.extend(self.keep_later_rules(selection, position));
            let (code, bit) = (self.rule(rule, selection, position), mask(1 << position));
            body.extend(if selects { quote!(if rules & #bit != 0 { #code }) } else { code });
        }
        if selects || procedure.rules.is_empty() {
            body.extend(quote!(return Err(Stop);));
        }
        if let Some(continuations) = &self.merged {
            let wake = quote!(if is_call && e.needs_attention() {
                return Ok(e.continuation);
            });
            let wake = self.unit.program.wakes_goals.then_some(wake);
            body = quote! {
                'exit: { if is_call { #body } }
                #wake
                is_call = true;
                loop {
                    'exit: { #continuations return Ok(e.continuation); }
                    if e.needs_attention() { return Ok(e.continuation); }
                }
            };
        }
        if self.loops {
            let (block, forget) = (&self.unit.entries[self.index].block, retries.then(|| quote!(untried = !0;)));
            body = quote! {
                loop {
                    'again: { #body }
                    if e.needs_attention() {
                        #(e.arguments[#positions] = #parameters;)*
                        return Ok(&#block);
                    }
                    #forget
                }
            };
        }
        let untried = retries.then(|| quote!(let mut untried = e.take_untried();));
        quote!(#(let mut #parameters = e.arguments[#positions];)* #untried #body)
    }

    fn rule(&mut self, rule: &'a Rule, selection: &Selection, position: usize) -> TokenStream {
        self.rule = Some(rule);
        self.uses = rule.parameters.iter().map(|&variable| (variable, 1)).collect();
        rule.body
            .iter()
            .for_each(|it| it.visit_variables(&mut |variable| *self.uses.entry(variable).or_default() += 1));
        let (mut scope, resolved) = (Scope::default(), selection.inspected_arguments());
        for (index, &variable) in rule.parameters.iter().enumerate() {
            let switch = selection.first.as_ref().filter(|switch| switch.argument == index);
            if switch.is_some_and(|switch| switch.default >> position & 1 == 0) {
                scope.selected = Some(variable);
            }
            let register = (!self.loops).then_some(index);
            scope.locals.insert(
                variable,
                Local { register, is_direct: resolved.contains(&index), ..Local::new(parameter(index)) },
            );
        }
        if selection.undecided >> position & 1 == 0 {
            return self.arm(&rule.body, rule.barrier, selection.all >> position > 1, scope, &mut Self::sequence);
        }
        scope.locals.insert(rule.barrier, Local::direct(quote!(barrier)));
        if selection.late >> position & 1 == 0 {
            return self.sequence(&rule.body, scope);
        }
        let ((opening, rest), keep) = (rule.body.split_at(rule.opening().len()), self.push_choice(true));
        let code = self.conditional(opening, rest, Some(keep), scope, &mut Self::sequence);
        let later = mask(selection.all & !((2 << position) - 1));
        quote!(let (barrier, later) = (e.barrier(), rules & #later); #code)
    }

    /// Leaves a choicepoint for the rules in `later`.
    fn push_choice(&self, is_likely: bool) -> TokenStream {
        let block = &self.unit.entries[self.index].block;
        let arity = self.unit.lowered.procedures[self.index].arity;
        if is_likely {
            let parameters = (0..arity).map(parameter);
            return quote!(e.keep_rules_with(&#block, later, [#(#parameters),*]););
        }
        let stale = 0..if self.loops { arity } else { 0 };
        let (positions, parameters) = (stale.clone().map(number), stale.map(parameter));
        quote!(#(e.arguments[#positions] = #parameters;)* e.keep_rules(&#block, later);)
    }

    /// Before a run of rules that cannot be left without backtracking, pushes a choicepoint if one is needed.
    fn keep_later_rules(&mut self, selection: &Selection, position: usize) -> TokenStream {
        let early = selection.undecided & !selection.late;
        let length = (early >> position).trailing_ones() as usize;
        if length == 0 || (early << 1) >> position & 1 == 1 {
            return TokenStream::new();
        }
        let (run, rest) = (((1 << length) - 1) << position, selection.all & !((1 << position) - 1));
        let is_needed = |rules: &Rules| selection.leaves_choicepoint(rules & rest) && rules & run != 0;
        let is_usually_decided = selection.guards.iter().any(|guard| guard.needs_true != 0 && guard.needs_false != 0);
        let push =
            self.push_choice(self.is_hot && !is_usually_decided && selection.crowded_outcomes().iter().any(is_needed));
        let members = &self.unit.lowered.procedures[self.index].rules[position..position + length];
        let barrier = members.iter().any(|rule| rule.cuts_in(&rule.body)).then(|| quote!(let barrier = e.barrier();));
        let (own, from_here, after) = (mask(run), mask(rest), mask(rest & !run));
        let later = if length == 1 { quote!(rules & #after) } else { quote!(without_first(rules & #from_here)) };
        quote!(#barrier let later = #later; if rules & #own != 0 && later != 0 { #push })
    }
}
