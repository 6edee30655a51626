//! What is known at one point of a block, and the state for emitting one procedure.

use super::Unit;
use super::names::{Names, stem};
use crate::lower::code::Rule;
use crate::program::Variable;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rustc_hash::FxHashMap;

/// Where a variable's term is.
#[derive(Clone, Default)]
pub struct Local {
    /// An expression without effects.
    pub code: TokenStream,
    /// The frame slot that holds it too.
    pub slot: Option<usize>,
    /// The argument register that holds it too.
    pub register: Option<usize>,
    /// Whether the code is a constant, and so outlives the block.
    pub is_constant: bool,
    /// Whether it is unlikely to be a reference to a bound variable.
    pub is_direct: bool,
}

impl Local {
    pub fn new(code: impl ToTokens) -> Local {
        Local { code: code.into_token_stream(), ..Local::default() }
    }

    pub fn direct(code: impl ToTokens) -> Local {
        Local { is_direct: true, ..Local::new(code) }
    }
}

impl ToTokens for Local {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.code.to_tokens(tokens);
    }
}

#[derive(Clone, Default)]
pub struct Scope {
    /// A variable that is absent has not occurred yet.
    pub locals: FxHashMap<Variable, Local>,
    /// How many slots are in use, once the rule has a frame. That is so in continuations, and only there.
    pub slots: Option<usize>,
    /// The label to break to on failure, inside a condition.
    pub otherwise: Option<TokenStream>,
    /// A parameter that is unbound or has the principal functor that the rule demands.
    pub selected: Option<Variable>,
}

impl Scope {
    pub fn fail(&self) -> TokenStream {
        self.otherwise.as_ref().map_or_else(|| quote!(return Err(Stop);), |label| quote!(break #label;))
    }
}

/// What the code of a condition may do besides succeed or fail.
#[derive(Clone, Copy, Default)]
pub struct Hazards {
    pub binds: bool,
    pub throws: bool,
}

impl Hazards {
    pub const ANY: Hazards = Hazards { binds: true, throws: true };
}

pub struct Emitter<'a, 'b> {
    pub unit: &'a Unit<'a>,
    pub names: &'a mut Names<'b>,
    pub index: usize,
    pub is_hot: bool,
    /// Whether arithmetic on floats is inline too.
    pub uses_floats: bool,
    /// The runtime's module of helpers, `fast` or `compact`.
    pub helpers: Ident,
    /// Whether the entry is a loop.
    pub loops: bool,
    /// For a procedure whose continuations are part of its own function: their code, each behind a test.
    pub merged: Option<TokenStream>,
    pub rule: Option<&'a Rule>,
    /// How often the rule uses each variable.
    pub uses: FxHashMap<Variable, usize>,
    pub frame_size: usize,
    pub hazards: Hazards,
    pub continuations: TokenStream,
    pub last_number: usize,
}

impl Emitter<'_, '_> {
    pub fn temporary(&mut self, purpose: &str) -> Ident {
        self.last_number += 1;
        Ident::new(&format!("v{}_{purpose}", self.last_number), Span::call_site())
    }

    pub fn name_for(&mut self, variable: Variable) -> Ident {
        let name = self.rule.and_then(|rule| rule.names.get(variable.0 as usize)).filter(|name| &***name != "_");
        self.temporary(&name.map_or("term".into(), |name| stem(name)))
    }

    pub fn label(&mut self, purpose: &str) -> TokenStream {
        self.last_number += 1;
        let name = format_ident!("{purpose}{}", self.last_number);
        let quote = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
        quote!(#quote #name)
    }

    pub fn is_used_again(&self, variable: Variable) -> bool {
        self.uses.get(&variable) != Some(&1)
    }

    /// Code that fails unless `test`, a call that may bind variables and throw, is true.
    pub fn require(&mut self, test: TokenStream, scope: &Scope) -> TokenStream {
        self.hazards = Hazards::ANY;
        let fail = scope.fail();
        quote!(if !#test { #fail })
    }
}
