//! Calls, and the frames and continuations that the rest of a rule needs.

use super::BlockName;
use super::body::count_uses;
use super::names::number;
use super::procedure::parameter;
use super::scope::{Emitter, Local, Scope};
use crate::lower::code::{Callee, Operation, Value};
use crate::program::Variable;
use nicolog_runtime::__private::Atom;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_, '_> {
    pub fn call(&mut self, callee: Callee, arguments: &[Value], rest: &[Operation], mut scope: Scope) -> TokenStream {
        let (build, terms) = self.build(arguments, &mut scope);
        let in_entry = scope.slots.is_none();
        if self.loops
            && (in_entry || self.merged.is_some())
            && matches!(callee, Callee::Procedure(callee) if callee.0 == self.index)
        {
            let frame = (!rest.is_empty()).then(|| self.continue_with(rest, &scope));
            let pop = (rest.is_empty() && !in_entry).then(|| quote!(e.pop_frame();));
            let changed = terms.iter().enumerate().filter(|(index, term)| parameter(*index) != term.code.to_string());
            let (parameters, terms): (Vec<_>, Vec<_>) = changed.map(|(index, term)| (parameter(index), term)).unzip();
            return quote!(#build #frame (#(#parameters,)*) = (#(#terms,)*); #pop break 'again;);
        }
        let moves =
            terms.iter().enumerate().filter(|(index, term)| term.register != Some(*index)).map(|(index, term)| {
                let index = number(index);
                quote!(e.arguments[#index] = #term;)
            });
        let frame = match rest {
            [] if in_entry => TokenStream::new(),
            [] => quote!(e.pop_frame();),
            _ => self.continue_with(rest, &scope),
        };
        let transfer = self.transfer(callee, terms.len(), in_entry);
        if callee == Callee::Wake && self.merged.is_some() {
            return quote!(#frame break 'exit;);
        }
        quote!(#build #(#moves)* #frame return #transfer;)
    }

    fn transfer(&mut self, callee: Callee, arity: usize, in_entry: bool) -> TokenStream {
        let unit = self.unit;
        match callee {
            Callee::Procedure(callee) => {
                let BlockName { function, block } = &unit.entries[callee.0];
                let is_lower = unit.lowered.plans[callee.0].height < unit.lowered.plans[self.index].height;
                // Only the trampoline runs woken goals.
                let is_direct = (is_lower || !(in_entry || self.merged.is_some())) && !unit.program.wakes_goals;
                if is_direct { quote!(#function(e)) } else { quote!(Ok(&#block)) }
            }
            Callee::Stored(index) => {
                let predicate = self.names.stored(index, unit.lowered.stored[index]);
                quote!(e.call_predicate(#predicate))
            }
            Callee::Control(index, place) => {
                let (builtin, place) = (self.names.builtin(index), self.names.place(place));
                quote!(compact::control(e, #builtin, #place))
            }
            Callee::Meta(module, place) => {
                let (module, place, extra) = (self.names.atom(module), self.names.place(place), number(arity - 1));
                quote!(compact::meta_call(e, #module, #place, #extra))
            }
            Callee::Wake => quote!(Ok(e.continuation)),
        }
    }

    /// Makes a block of `rest`, and returns the code that saves what it needs and makes it the continuation.
    fn continue_with(&mut self, rest: &[Operation], scope: &Scope) -> TokenStream {
        let mut needed: Vec<Variable> = count_uses(rest).into_keys().collect();
        needed.sort_unstable();
        let (mut after, mut slots) = (Scope::default(), scope.slots.unwrap_or(0));
        let (mut saves, mut live) = (TokenStream::new(), Vec::new());
        for variable in needed {
            let Some(local) = scope.locals.get(&variable) else { continue };
            if local.is_constant {
                after.locals.insert(variable, local.clone());
                continue;
            }
            let slot = local.slot.unwrap_or(slots);
            let index = number(slot);
            if local.slot.is_none() {
                saves.extend(quote!(e.set_slot(#index, #local);));
                slots += 1;
            }
            live.push(slot);
            after.locals.insert(variable, Local { slot: Some(slot), ..Local::new(quote!(e.slot(#index))) });
        }
        after.slots = Some(slots);
        self.frame_size = if scope.slots.is_none() { slots } else { self.frame_size.max(slots) };

        let BlockName { function, block } =
            BlockName::new(self.names, "resume", &self.unit.lowered.procedures[self.index]);
        let earlier = std::mem::take(&mut self.continuations);
        let body = self.sequence(rest, after);
        let later = std::mem::replace(&mut self.continuations, earlier);
        let (comment, live) = (self.rule.and_then(|rule| self.citation(rule.span)), live.into_iter().map(number));
        let place = self.names.place(self.rule.map_or(Atom::NIL, |rule| rule.place));
        let mut run = function;
        let definition = if let Some(merged) = &mut self.merged {
            *merged = quote!(if e.continues_with(&#block) { #body } #merged);
            run = format_ident!("{}_again", self.unit.entries[self.index].function);
            None
        } else {
            Some(quote!(#comment fn #run(e: &mut Engine) -> Next { #body }))
        };
        self.continuations.extend(quote! {
            #comment
            static #block: Block = Block { run: #run, arity: 0, live: &[#(#live),*], place: #place };
            #definition
            #later
        });
        let (helpers, size) = (&self.helpers, number(self.frame_size));
        match scope.slots {
            None => quote!(#helpers::enter(e, #size, &#block); #saves),
            Some(_) => quote!(#saves e.continuation = &#block;),
        }
    }
}
