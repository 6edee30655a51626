//! A procedure's entry: it selects the rules that may succeed, and runs the first.

use super::names::{Names, comment, number};
use super::scope::{Emitter, Local, Scope};
use super::{BlockName, Unit};
use crate::lower::code::{Callee, Key, Operation, Procedure, Rule, TypeTest};
use crate::lower::select::{Guard, Operand, Rules, Selection, Switch, Test};
use nicolog_runtime::__private::Functor;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub fn parameter(index: usize) -> Ident {
    format_ident!("a{index}")
}

fn mask(rules: Rules) -> Literal {
    Literal::u32_unsuffixed(rules)
}

pub fn emit<'a>(unit: &'a Unit<'a>, index: usize, names: &'a mut Names) -> TokenStream {
    let (procedure, plan) = (&unit.lowered.procedures[index], &unit.lowered.plans[index]);
    let mut emitter = Emitter {
        unit,
        names,
        index,
        is_hot: plan.is_hot,
        helpers: format_ident!("{}", if plan.is_hot { "fast" } else { "compact" }),
        loops: plan.is_hot && procedure.rules.iter().any(|rule| calls_first(&rule.body, index)),
        rule: None,
        uses: Default::default(),
        frame_size: 0,
        effects: Default::default(),
        continuations: TokenStream::new(),
        last_number: 0,
    };
    let body = emitter.entry(procedure, &plan.selection);
    let BlockName { function, block } = &unit.entries[index];
    let span = procedure.rules.first().map_or(procedure.origin.span, |rule| rule.span);
    let (comment, arity, continuations) = (emitter.citation(span), number(procedure.arity), emitter.continuations);
    quote! {
        #comment
        static #block: Block = Block { run: #function, arity: #arity, live: &[] };
        #comment
        #[inline(never)]
        fn #function(e: &mut Engine) -> Next { #body }
        #continuations
    }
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
            body.extend(self.keep_later_rules(selection, position, &parameters));
            let (code, bit) = (self.rule(rule, selection, position), mask(1 << position));
            body.extend(if selects { quote!(if rules & #bit != 0 { #code }) } else { code });
        }
        if selects || procedure.rules.is_empty() {
            body.extend(quote!(return Err(Stop);));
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
        let is_followed = selection.all >> position > 1;
        let leaves_choicepoint = selection.undecided >> position & 1 == 1;
        if leaves_choicepoint {
            if self.uses.contains_key(&rule.barrier) {
                scope.locals.insert(rule.barrier, Local::direct(quote!(barrier)));
            }
            return self.sequence(&rule.body, scope);
        }
        self.arm(&rule.body, rule.barrier, is_followed, scope, &mut Self::sequence)
    }

    /// Before a run of rules that cannot be left without backtracking, pushes a choicepoint if one is needed.
    fn keep_later_rules(&mut self, selection: &Selection, position: usize, parameters: &[Ident]) -> TokenStream {
        let (before, run) = ((1 << position) - 1, selection.undecided >> position);
        if run & 1 == 0 || (selection.undecided << 1) >> position & 1 == 1 {
            return TokenStream::new();
        }
        let (own, rest) = (mask(((1 << run.trailing_ones()) - 1) << position), mask(selection.all & !before));
        let block = &self.unit.entries[self.index].block;
        let push = if self.is_hot && !selection.crowded_outcomes().is_empty() && selection.guards.is_empty() {
            quote!(e.keep_rules_with(&#block, later, [#(#parameters),*]);)
        } else {
            let stale = if self.loops { parameters } else { &[] };
            let positions = (0..stale.len()).map(number);
            quote!(#(e.arguments[#positions] = #stale;)* e.keep_rules(&#block, later);)
        };
        let procedure = &self.unit.lowered.procedures[self.index];
        let cuts = |rule: &Rule| {
            let is_own_cut = &mut |it: &Operation| {
                let mut found = false;
                it.visit_variables(&mut |variable| found |= variable == rule.barrier);
                found
            };
            rule.body.iter().any(is_own_cut)
        };
        let members = &procedure.rules[position..position + run.trailing_ones() as usize];
        let barrier = members.iter().any(cuts).then(|| quote!(let barrier = e.barrier();));
        if run.trailing_ones() == 1 {
            let later = mask(selection.all & !before & !(1 << position));
            return quote!(#barrier let later = rules & #later; if rules & #own != 0 && later != 0 { #push });
        }
        let in_run = (position > 0 || selection.undecided != selection.all >> 1).then(|| quote!(&& rules & #own != 0));
        quote!(#barrier let later = without_first(rules & #rest); if later != 0 #in_run { #push })
    }

    /// Defines `rules`.
    fn select(&mut self, selection: &Selection) -> TokenStream {
        let mut narrowing: TokenStream = selection.others.iter().map(|it| self.narrow(it, selection.all)).collect();
        narrowing.extend(selection.guards.iter().map(|guard| self.guard(guard)));
        // A retry sees the same arguments as the call did, so only sets that leave a choicepoint can be half tried.
        let untried = |rules: Rules| {
            let mask = mask(rules);
            if selection.leaves_choicepoint(rules) { quote!(untried & #mask) } else { quote!(#mask) }
        };
        let all = untried(selection.all);
        let Some(first) = &selection.first else { return quote!(let mut rules: u32 = #all; #narrowing) };
        let argument = parameter(first.argument);
        let unbound = if selection.narrows_only_variable && !narrowing.is_empty() {
            let narrowing = std::mem::take(&mut narrowing);
            quote!({ let mut rules: u32 = #all; #narrowing rules })
        } else {
            all
        };
        let switch = self.switch(first, &quote!(#argument), unbound, &untried);
        quote!(let mut rules: u32 = #switch; #narrowing)
    }

    fn narrow(&mut self, switch: &Switch, all: Rules) -> TokenStream {
        let plain = |rules| {
            let mask = mask(rules);
            quote!(#mask)
        };
        let (argument, helpers) = (parameter(switch.argument), self.helpers.clone());
        let switch = self.switch(switch, &quote!(term), plain(all), &plain);
        quote!(let term = #helpers::resolve(#argument); rules &= #switch;)
    }

    fn switch(
        &mut self,
        switch: &Switch,
        term: &TokenStream,
        unbound: TokenStream,
        outcome: &dyn Fn(Rules) -> TokenStream,
    ) -> TokenStream {
        let (mut list, mut cases, mut subject) = (None, Vec::new(), term.clone());
        for &(key, rules) in &switch.cases {
            let pattern = match key {
                Key::Functor(Functor::LIST) => {
                    list = Some(outcome(rules));
                    continue;
                }
                Key::Functor(functor) => {
                    subject = quote!(#term.key());
                    self.names.functor(functor)
                }
                Key::Atom(atom) => self.names.atom(atom),
                Key::Small(value) => self.names.small(value),
                Key::Boxed => continue,
            };
            let rules = outcome(rules);
            cases.push(quote!(#pattern => #rules,));
        }
        let default = outcome(switch.default);
        let rest = quote!(match #subject { #(#cases)* _ if #term.is_variable() => #unbound, _ => #default });
        list.map_or(rest.clone(), |rules| quote!(if #term.is_list_cell() { #rules } else { #rest }))
    }

    fn operand(&mut self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Argument(index) => parameter(index).into_token_stream(),
            Operand::Field(index, functor, field) => {
                let (argument, functor, field) = (parameter(index), self.names.functor(functor), number(field));
                let helpers = &self.helpers;
                quote!(#helpers::peek(#argument, #functor, #field))
            }
            Operand::Small(value) => self.names.small(value),
            Operand::Atom(atom) => self.names.atom(atom),
        }
    }

    fn guard(&mut self, guard: &Guard) -> TokenStream {
        let (is_decided, holds) = match guard.test {
            Test::Less(..) => (quote!(left.is_small_with(right)), quote!(left.is_below(right))),
            Test::Equal(..) => (quote!(left.is_small_with(right)), quote!(left.is(right))),
            Test::Same(..) => (quote!(left.is_word_with(right)), quote!(left.is(right))),
            Test::Type(TypeTest(method), _) => {
                let method = format_ident!("{method}");
                (quote!(!left.is_variable()), quote!(left.#method()))
            }
        };
        let [left, right] = guard.test.operands().map(|operand| self.operand(operand));
        let (if_true, if_false) = (mask(guard.needs_false), mask(guard.needs_true));
        quote! {
            let (left, right) = (#left, #right);
            if #is_decided { rules &= if #holds { !#if_true } else { !#if_false }; }
        }
    }
}
