//! The checked-in token parser is the one that pest generates from the grammar.

use std::{env, fs, path::Path};

#[test]
fn generated_parser_is_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lexer");
    let grammar = fs::read_to_string(folder.join("tokens.pest")).unwrap();
    let code = pest_generator::derive_parser(quote::quote!(#[grammar_inline = #grammar] struct Grammar;), false);
    let expected = format!("// @generated from tokens.pest by tests/grammar.rs\n{code}\n");
    let path = folder.join("tokens.generated.rs");
    if env::var_os("REGENERATE").is_some() {
        fs::write(&path, &expected).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == expected, "run this test with REGENERATE=1");
}
