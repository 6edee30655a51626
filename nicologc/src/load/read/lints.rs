//! Warnings about how a clause is written.

use crate::diagnostics::Diagnostic;
use crate::load::convert::span_in;
use crate::load::database::Database;
use nicolog_syntax::{Node, NodeId, Tree};

pub fn singletons(tree: &Tree, file: u32, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(tree.singletons().map(|variable| {
        let name = variable.name;
        Diagnostic::warning(span_in(file, variable.first), format!("singleton variable `{name}`"))
            .with_help(format!("if it is meant to occur once, call it `_{name}`"))
    }));
}

/// Warns of arithmetic that ISO's priorities for `/\` and `\` would read differently.
pub fn changed_readings(tree: &Tree, file: u32, database: &mut Database) {
    let text = database.sources.file(span_in(file, tree.span(tree.root()))).map_or("", |file| &file.text);
    let written = Written { tree, text };
    let mut waiting = Vec::new();
    for node in tree.nodes() {
        if let Node::Compound("is" | "=:=" | "=\\=" | "<" | ">" | "=<" | ">=", sides @ [_, _]) = node {
            waiting.extend(sides);
        }
    }
    while let Some(id) = waiting.pop() {
        let Node::Compound(name, operands) = tree.node(id) else { continue };
        if let Some(operator) = written.changed_operator(id, name, operands) {
            let message =
                format!("`{operator}` binds differently in Nicolog than in ISO Prolog, which changes this expression");
            let warning = Diagnostic::warning(span_in(file, tree.span(id)), message);
            database.diagnostics.push(warning.with_help("add brackets to show what is meant"));
        } else if !matches!(name, "is" | "=:=" | "=\\=" | "<" | ">" | "=<" | ">=") {
            waiting.extend(operands);
        }
    }
}

struct Written<'a> {
    tree: &'a Tree,
    text: &'a str,
}

impl Written<'_> {
    /// In ISO `/\` is at 500, not 400, and `\` at 200, not 540.
    fn changed_operator(&self, id: NodeId, name: &str, operands: &[NodeId]) -> Option<&'static str> {
        match *operands {
            [operand] if name == "\\" && !self.source(id).trim_start_matches(['(', ' ']).starts_with("\\(") => {
                self.bare_infix(operand).filter(|inner| !matches!(*inner, "**" | "^")).map(|_| "\\")
            }
            [left, right] if self.is_infix(left, right) => {
                let inner = match name {
                    "+" | "-" | "\\/" => right,
                    "*" | "/" | "//" | "mod" | "rem" | "div" | "<<" | ">>" | "xor" => left,
                    _ => return None,
                };
                (self.bare_infix(inner)? == "/\\").then_some("/\\")
            }
            _ => None,
        }
    }

    /// The operator of a node that is written infix and without brackets.
    fn bare_infix(&self, id: NodeId) -> Option<&str> {
        match self.tree.node(id) {
            Node::Compound(name, &[left, right]) if !self.tree.is_bracketed(id) && self.is_infix(left, right) => {
                Some(name)
            }
            _ => None,
        }
    }

    fn is_infix(&self, left: NodeId, right: NodeId) -> bool {
        let between = &self.text[self.tree.span(left).end as usize..self.tree.span(right).start as usize];
        !between.trim_start().starts_with(',')
    }

    fn source(&self, id: NodeId) -> &str {
        &self.text[self.tree.span(id).range()]
    }
}
