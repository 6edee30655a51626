//! From procedures to Rust tokens. `docs/code-generation.md` describes the result.

mod arithmetic;
mod body;
mod call;
pub mod entries;
mod foreign;
mod names;
mod procedure;
mod projections;
pub mod propagator;
mod scope;
mod select;
mod terms;

use crate::lower::Lowered;
use crate::lower::code::Procedure;
use crate::program::{Program, Sources};
use names::Names;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

const MOST_MODULES: usize = 16;
const LEAST_IN_MODULE: usize = 8;

/// A function and the static `Block` that holds it.
#[derive(Clone)]
struct BlockName {
    function: Ident,
    block: Ident,
}

impl BlockName {
    fn new(names: &mut Names, verb: &str, procedure: &Procedure) -> BlockName {
        let name = names.unique(format!("{verb}_{}_{}", names::stem(&procedure.origin.name), procedure.origin.arity));
        BlockName { function: format_ident!("{name}"), block: format_ident!("{}", name.to_uppercase()) }
    }
}

/// What the code of every procedure is made from.
struct Unit<'a> {
    program: &'a Program,
    sources: &'a Sources,
    lowered: &'a Lowered,
    entries: Vec<BlockName>,
}

/// The blocks of all procedures, and `static PROGRAM`. They expect the runtime's `__private` items in scope.
pub fn items(program: &Program, sources: &Sources, lowered: &Lowered, is_readable: bool) -> TokenStream {
    let mut names = Names::new(&lowered.image, is_readable);
    let entries = lowered.procedures.iter().map(|it| BlockName::new(&mut names, "enter", it)).collect();
    let unit = Unit { program, sources, lowered, entries };
    let procedures: Vec<_> = (0..lowered.procedures.len()).map(|it| procedure::emit(&unit, it, &mut names)).collect();
    let procedures = if is_readable { procedures.into_iter().collect() } else { in_modules(procedures) };
    let blocks = lowered.exported.iter().map(|procedure| &unit.entries[procedure.0].block);
    let dialect = format_ident!("{}", format!("{:?}", program.dialect));
    let data = Literal::byte_string(&lowered.image.bytes());
    let foreign = foreign::table(&program.foreign);
    let constants = names.definitions;
    quote! {
        #procedures
        #constants
        /// The program's atoms, ground terms, stored clauses, declarations and start-up goals.
        pub(super) static PROGRAM: Image =
            Image { dialect: Dialect::#dialect, blocks: &[#(&#blocks),*], data: #data, foreign: #foreign };
    }
}

/// rustc optimises modules in parallel.
fn in_modules(procedures: Vec<TokenStream>) -> TokenStream {
    let module = |(index, members): (usize, &[TokenStream])| {
        let name = format_ident!("part{index}");
        quote!(use self::#name::*; mod #name { use super::*; #(#members)* })
    };
    procedures.chunks(procedures.len().div_ceil(MOST_MODULES).max(LEAST_IN_MODULE)).enumerate().map(module).collect()
}
