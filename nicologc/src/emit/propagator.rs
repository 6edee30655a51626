//! From compiled constraints to Rust: the descriptor that posting reads, and the functions that it names.

use super::projections::{self, Operands, operands_of};
use crate::constraint::wiring::{self, Plan, Role, Wiring};
use crate::constraint::{Constraints, Propagator, Variant};
use crate::optimize::{Rewrite, Rewrites};
use crate::program::Sources;
use nicolog_model::{Bound, Identities, Identity, Interval, Source};
use nicolog_runtime::__private::{EntryMeaning, Events};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Items {
    tokens: TokenStream,
    rewrites: Rewrites,
    /// Each function and static by its text, for symmetric constraints and variants repeat much.
    known: FxHashMap<String, Ident>,
    citation: Option<TokenStream>,
    identities: Identities,
    /// The first description of each meaning. Watchers that share it and their code are one, so their lists merge.
    /// The key has the entry's width, and the places of the operands that hold entries.
    meanings: FxHashMap<(Sense, usize, Vec<u8>), TokenStream>,
}

/// What a constraint says of the places in an entry.
#[derive(PartialEq, Eq, Hash)]
enum Sense {
    Primitive(Identity),
    /// Each projection spelled out, in order.
    Written(Vec<String>),
}

/// A variant under way.
#[derive(Clone, Copy)]
struct Context<'a> {
    text: &'a str,
    variant: &'a Variant,
    events: &'a [Events],
}

/// Defines `CONSTRAINT_n` for each propagator.
pub fn items(constraints: &Constraints, sources: &Sources, rewrites: Rewrites, is_readable: bool) -> TokenStream {
    let mut items = Items { rewrites, ..Items::default() };
    for (index, propagator) in constraints.propagators.iter().enumerate() {
        let text = || format!("{} at {}", sources.excerpt(propagator.span), sources.position(propagator.span));
        items.citation = is_readable.then(|| super::names::comment(&text()));
        items.propagator(index, propagator);
    }
    items.tokens
}

fn ends(range: &Interval<Bound>) -> TokenStream {
    let [low, high] = [&range.low, &range.high].map(|end| Literal::i64_unsuffixed(end.to_domain()));
    quote!([#low, #high])
}

fn events_tokens(events: Events) -> TokenStream {
    let bits = Literal::u8_unsuffixed(events.0);
    quote!(Events(#bits))
}

impl Items {
    /// `rest` is all of an item after its name.
    fn define(&mut self, keyword: TokenStream, stem: &str, rest: TokenStream) -> Ident {
        let count = self.known.len();
        let name = self.known.entry(rest.to_string()).or_insert_with(|| {
            let (name, citation) = (format_ident!("{stem}_{count}"), &self.citation);
            self.tokens.extend(quote!(#citation #keyword #name #rest));
            name
        });
        name.clone()
    }

    fn propagator(&mut self, index: usize, propagator: &Propagator) {
        let variants: Vec<TokenStream> =
            propagator.variants.iter().map(|variant| self.variant(&propagator.text, variant)).collect();
        let (name, text, citation) = (format_ident!("CONSTRAINT_{index}"), &propagator.text, &self.citation);
        let result =
            propagator.result.map(Literal::usize_unsuffixed).map_or(quote!(None), |result| quote!(Some(#result)));
        self.tokens.extend(quote! {
            #citation
            static #name: Compiled = Compiled { text: #text, variants: &[#(#variants),*], result: #result };
        });
    }

    fn variant(&mut self, text: &str, variant: &Variant) -> TokenStream {
        let Plan { events, code, wiring } = wiring::plan(variant, self.rewrites);
        let guards = variant.accepts.iter().zip(&variant.assumed).zip(&events).map(|((accepts, fact), &events)| {
            let (accepts, implies, is_integer, events) =
                (ends(accepts), ends(&fact.range), fact.is_integer, events_tokens(events));
            quote!(Guard { accepts: #accepts, implies: #implies, is_integer: #is_integer, events: #events })
        });
        let all: Vec<usize> = (0..events.len()).collect();
        let code = projections::function_body(variant, &code, Operands { entry: &all, own: None });
        let wiring = if matches!(wiring, Wiring::Scheduled) {
            let rest = quote!((e: &mut Engine, scope: Scope) -> Step<Verdict> { let entry = Entry::of(scope); #code });
            let revise = self.define(quote!(fn), "revise", rest);
            quote!(Wiring::Scheduled(&Reviser { revise: #revise, meaning: ScopeMeaning::Compiled(#text) }))
        } else {
            let revise =
                self.define(quote!(fn), "revise", quote!((e: &mut Engine, entry: Entry) -> Step<Verdict> { #code }));
            let context = Context { text, variant, events: &events };
            let wakeups: Vec<TokenStream> = match wiring {
                Wiring::Roles(roles) => roles.iter().map(|role| self.role(role, context)).collect(),
                _ => self.shared(&revise, context),
            };
            quote!(Wiring::Watched(#revise, &[#(#wakeups),*]))
        };
        quote!(Variant { guards: &[#(#guards),*], wiring: #wiring })
    }

    fn shared(&mut self, revise: &Ident, context: Context) -> Vec<TokenStream> {
        let events = context.events;
        let (all, width): (Vec<usize>, _) = ((0..events.len()).collect(), Literal::usize_unsuffixed(events.len()));
        let run = self.define(
            quote!(fn),
            "wake",
            quote!((e: &mut Engine, _: Var, list: Watchers) -> Step { list.revise_each(e, #width, #revise) }),
        );
        let watching = all.iter().filter(|&&operand| events[operand] != Events::NONE);
        watching.map(|&operand| self.wakeup(operand, &run, &all, context)).collect()
    }

    fn role(&mut self, role: &Role, context: Context) -> TokenStream {
        let used = role.code.bodies().flat_map(operands_of);
        let mut entry: Vec<usize> = Vec::new();
        // Those that the code does not read are there to say which constraint this is.
        for operand in used.chain(0..context.events.len()) {
            entry.extend((operand != role.operand && !entry.contains(&operand)).then_some(operand));
        }
        // A list counts its entries by their words, so each needs one.
        if entry.is_empty() {
            entry.push(role.operand);
        }
        let code = projections::watcher_body(
            context.variant,
            role,
            Operands { entry: &entry, own: Some(role.operand) },
            self.rewrites.has(Rewrite::Tightening),
        );
        let run = self.define(quote!(fn), "wake", quote!((e: &mut Engine, own: Var, list: Watchers) -> Step { #code }));
        self.wakeup(role.operand, &run, &entry, context)
    }

    /// The `EntryMeaning` of an entry of these operands. One that it lacks is the watched variable.
    fn meaning(&mut self, entry: &[usize], Context { text, variant, events }: Context) -> TokenStream {
        let place = |operand| entry.iter().position(|&it| it == operand).map_or(EntryMeaning::OWN, |it| it as u8);
        let rename = |operand| usize::from(place(operand));
        let sense = match &variant.model {
            Some(model) => Sense::Primitive(self.identities.of(model, rename)),
            None => {
                let source = Source::from_postfix(text, rename);
                let mut parts: Vec<String> =
                    source.iter().flat_map(Source::conjuncts).map(|it| format!("{it:?}")).collect();
                parts.sort_unstable();
                Sense::Written(parts)
            }
        };
        let holders = (0..events.len()).filter(|&operand| events[operand] != Events::NONE);
        let mut holding_places: Vec<u8> = holders.clone().map(place).collect();
        holding_places.sort_unstable();
        let describe = || {
            let places = (0..events.len()).map(place).map(Literal::u8_unsuffixed);
            let holders = Literal::u8_unsuffixed(holders.map(|operand| 1 << operand).sum());
            quote!(EntryMeaning::Compiled { text: #text, places: &[#(#places),*], holders: #holders })
        };
        self.meanings.entry((sense, entry.len(), holding_places)).or_insert_with(describe).clone()
    }

    fn wakeup(&mut self, operand: usize, run: &Ident, entry: &[usize], context: Context) -> TokenStream {
        let (events, meaning) = (events_tokens(context.events[operand]), self.meaning(entry, context));
        let watcher = self.define(
            quote!(static),
            "WATCHER",
            quote!(: Watcher = Watcher { events: #events, run: #run, meaning: #meaning };),
        );
        let (operand, entry) =
            (Literal::usize_unsuffixed(operand), entry.iter().copied().map(Literal::usize_unsuffixed));
        quote!(Wakeup { operand: #operand, watcher: &#watcher, entry: &[#(#entry),*] })
    }
}
