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

#[derive(Clone, Copy)]
enum Switch {
    Rewrite(Rewrite),
    Shortcut(Shortcut),
}

const SWITCHES: &[(&str, Switch)] = &[
    ("closures", Switch::Rewrite(Rewrite::Closures)),
    ("unfolding", Switch::Rewrite(Rewrite::Unfolding)),
    ("lambdas", Switch::Rewrite(Rewrite::Lambdas)),
    ("lifting", Switch::Rewrite(Rewrite::Lifting)),
    ("patterns", Switch::Rewrite(Rewrite::Patterns)),
    ("chains", Switch::Rewrite(Rewrite::Chains)),
    ("postponing", Switch::Rewrite(Rewrite::Postponing)),
    ("hoisting", Switch::Rewrite(Rewrite::Hoisting)),
    ("fusion", Switch::Rewrite(Rewrite::Fusion)),
    ("arithmetic", Switch::Rewrite(Rewrite::Arithmetic)),
    ("sharing", Switch::Rewrite(Rewrite::Sharing)),
    ("inlining", Switch::Rewrite(Rewrite::Inlining)),
    ("functions", Switch::Rewrite(Rewrite::Functions)),
    ("selection", Switch::Rewrite(Rewrite::Selection)),
    ("tightening", Switch::Rewrite(Rewrite::Tightening)),
    ("words", Switch::Shortcut(Shortcut::Words)),
    ("crowds", Switch::Shortcut(Shortcut::Crowds)),
    ("matrices", Switch::Shortcut(Shortcut::Matrices)),
    ("ranking", Switch::Shortcut(Shortcut::Ranking)),
    ("instalments", Switch::Shortcut(Shortcut::Instalments)),
    ("leaps", Switch::Shortcut(Shortcut::Leaps)),
    ("hurrying", Switch::Shortcut(Shortcut::Hurrying)),
    ("shapes", Switch::Shortcut(Shortcut::Shapes)),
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

    fn turn_off(&mut self, switch: Switch) {
        match switch {
            Switch::Rewrite(rewrite) => self.turned_off |= 1 << rewrite as u16,
            Switch::Shortcut(shortcut) => self.shunned = self.shunned.and(shortcut),
        }
    }
}

impl FromStr for Rewrites {
    type Err = String;

    fn from_str(names: &str) -> Result<Rewrites, String> {
        let mut rewrites = Rewrites::default();
        for name in names.split(',').map(str::trim) {
            if name == "all" {
                let all = SWITCHES.iter().filter(|it| !matches!(it.1, Switch::Rewrite(Rewrite::Selection)));
                all.for_each(|it| rewrites.turn_off(it.1));
            } else if let Some(&(_, switch)) = SWITCHES.iter().find(|it| it.0 == name) {
                rewrites.turn_off(switch);
            } else {
                let known = SWITCHES.iter().map(|it| it.0).collect::<Vec<_>>().join(", ");
                return Err(format!("there is no rewrite `{name}`; the names are all, {known}"));
            }
        }
        Ok(rewrites)
    }
}
