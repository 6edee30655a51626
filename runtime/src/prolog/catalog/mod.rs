//! What the runtime offers a program, by name: builtins, library predicates and libraries.

mod library;
mod treatment;

pub use library::{
    LIBRARY, LibraryFile, LibraryItem, Role, library_arities, library_defines, library_definition, library_predicates,
    meta_arguments, meta_declaration,
};
pub use treatment::{Treatment, treatment};

use crate::core::builtin::Builtin;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const LIBRARIES: &str = "aggregate apply apply_macros assoc backcomp between clp/clpfd clpBNR clpfd dcg/basics dcg/high_order \
    debug dialect dif error gensym listing lists main occurs ordsets pairs pio pure_input random readutil \
    solution_sequences statistics strings system tabling terms time when yall";

/// The libraries of SWI-Prolog that scripts use, beyond those of a constraint model.
const SCRIPT_LIBRARIES: &str = "ansi_term base64 porter_stem charsio codesio csv ctypes date edinburgh files filesex hashtable \
    heaps http/json json nb_set option plunit pprint prolog_code prolog_stack quintus rbtrees readln record reif shell sort \
    ugraphs utf8 varnumbers writef";

const ISO: &str = "!/0 ,/2 ;/2 ->/2 \\+/1 =/2 \\=/2 ==/2 \\==/2 @</2 @=</2 @>/2 @>=/2 =../2 is/2 =:=/2 =\\=/2 </2 =</2 \
    >/2 >=/2 abolish/1 acyclic_term/1 arg/3 asserta/1 assertz/1 at_end_of_stream/0 at_end_of_stream/1 atom/1 \
    atom_chars/2 atom_codes/2 atom_concat/3 atom_length/2 atomic/1 bagof/3 call/1 call/2 call/3 call/4 call/5 call/6 \
    call/7 call/8 callable/1 catch/3 char_code/2 char_conversion/2 clause/2 close/1 close/2 compare/3 compound/1 \
    copy_term/2 current_char_conversion/2 current_input/1 current_op/3 current_output/1 current_predicate/1 \
    current_prolog_flag/2 fail/0 false/0 findall/3 float/1 flush_output/0 flush_output/1 functor/3 get_byte/1 \
    get_byte/2 get_char/1 get_char/2 get_code/1 get_code/2 ground/1 halt/0 halt/1 integer/1 keysort/2 nl/0 nl/1 \
    nonvar/1 number/1 number_chars/2 number_codes/2 once/1 op/3 open/3 open/4 peek_byte/1 peek_byte/2 peek_char/1 \
    peek_char/2 peek_code/1 peek_code/2 put_byte/1 put_byte/2 put_char/1 put_char/2 put_code/1 put_code/2 read/1 \
    read/2 read_term/2 read_term/3 repeat/0 retract/1 retractall/1 set_input/1 set_output/1 set_prolog_flag/2 \
    set_stream_position/2 setof/3 sort/2 stream_property/2 sub_atom/5 subsumes_term/2 term_variables/2 throw/1 true/0 \
    unify_with_occurs_check/2 var/1 write/1 write/2 write_canonical/1 write_canonical/2 write_term/2 write_term/3 \
    writeq/1 writeq/2";

/// The predicates of `library(clpBNR)` have such common names that only a program that imports it may see them. They
/// are defined with this in front.
pub const CLPBNR_PREFIX: &str = "$clpBNR ";

/// The full name of a predicate of `library(clpBNR)`.
pub fn clpbnr_name(name: &str, arity: usize) -> Option<String> {
    let name = format!("{CLPBNR_PREFIX}{name}");
    (library_defines(Default::default(), &name, arity) || builtin(&name, arity).is_some()).then_some(name)
}

static BUILTINS: LazyLock<FxHashMap<(&str, usize), usize>> =
    LazyLock::new(|| builtins().map(|(index, builtin)| ((builtin.name, builtin.arity), index)).collect());

/// Every builtin with its index.
pub fn builtins() -> impl Iterator<Item = (usize, &'static Builtin)> {
    crate::core::builtin::builtins()
}

/// The index of a predicate written in Rust.
pub fn builtin(name: &str, arity: usize) -> Option<usize> {
    BUILTINS.get(&(name, arity)).copied()
}

/// Whether the standard defines this control construct or built-in predicate.
pub fn is_iso(name: &str, arity: usize) -> bool {
    lists(ISO, name, arity)
}

/// Whether `use_module(library(Name))` asks for something that is always there. `name` is like `dcg/basics`.
pub fn provides_library(name: &str) -> bool {
    LIBRARIES.split(' ').chain(SCRIPT_LIBRARIES.split(' ')).any(|provided| provided == name)
}

/// Whether a table of `name/arity`, parted by spaces, has this predicate.
fn lists(table: &str, name: &str, arity: usize) -> bool {
    let arities = table.split(' ').filter_map(|indicator| indicator.strip_prefix(name)?.strip_prefix('/'));
    arities.map(str::parse).any(|listed| listed == Ok(arity))
}
