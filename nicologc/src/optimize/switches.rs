//! The names by which rewrites are turned off.

use nicolog_runtime::__private::{Shortcut, Shunned};
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    Closures,
    Unfolding,
    Lambdas,
    Lifting,
    Patterns,
    Chains,
    Postponing,
    Hoisting,
    Fusion,
    Arithmetic,
    Sharing,
    Inlining,
    Functions,
    Selection,
    Tightening,
}

const NAMES: [(&str, Rewrite); 15] = [
    ("closures", Rewrite::Closures),
    ("unfolding", Rewrite::Unfolding),
    ("lambdas", Rewrite::Lambdas),
    ("lifting", Rewrite::Lifting),
    ("patterns", Rewrite::Patterns),
    ("chains", Rewrite::Chains),
    ("postponing", Rewrite::Postponing),
    ("hoisting", Rewrite::Hoisting),
    ("fusion", Rewrite::Fusion),
    ("arithmetic", Rewrite::Arithmetic),
    ("sharing", Rewrite::Sharing),
    ("inlining", Rewrite::Inlining),
    ("functions", Rewrite::Functions),
    ("selection", Rewrite::Selection),
    ("tightening", Rewrite::Tightening),
];

const SHORTCUTS: [(&str, Shortcut); 5] = [
    ("words", Shortcut::Words),
    ("crowds", Shortcut::Crowds),
    ("matrices", Shortcut::Matrices),
    ("ranking", Shortcut::Ranking),
    ("instalments", Shortcut::Instalments),
];

/// The rewrites that the compiler may make, and the shortcuts that the solver may take. By default, all.
///
/// It is parsed from the names of those to turn off, with commas between. `all` stands for all but `selection`, on
/// which programs rely to leave no choicepoint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rewrites {
    turned_off: u16,
    pub(crate) shunned: Shunned,
}

impl Rewrites {
    pub(crate) fn has(self, rewrite: Rewrite) -> bool {
        self.turned_off >> rewrite as u16 & 1 == 0
    }
}

impl FromStr for Rewrites {
    type Err = String;

    fn from_str(names: &str) -> Result<Rewrites, String> {
        let (mut turned_off, mut shunned) = (0, Shunned::default());
        for name in names.split(',').map(str::trim) {
            let known = || NAMES.iter().map(|it| it.0).chain(SHORTCUTS.map(|it| it.0));
            if name != "all" && !known().any(|known| known == name) {
                let known = known().collect::<Vec<_>>().join(", ");
                return Err(format!("there is no rewrite `{name}`; the names are all, {known}"));
            }
            let is_named = |own: &str| own == name || (name == "all" && own != "selection");
            turned_off = NAMES.iter().filter(|it| is_named(it.0)).fold(turned_off, |all, it| all | 1 << it.1 as u16);
            shunned = SHORTCUTS.iter().filter(|it| is_named(it.0)).fold(shunned, |all, it| all.and(it.1));
        }
        Ok(Rewrites { turned_off, shunned })
    }
}
