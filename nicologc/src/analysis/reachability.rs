//! Decides which predicates a goal that the compiler cannot see might call, and so what the whole program may do.
//!
//! Without such goals, none. With them, those whose names occur as data. If the program can also make atoms that are
//! not in its text, all.

use super::effects;
use super::library_effects::LibraryEffects;
use crate::load::database::{Database, SYSTEM, SourceId};
use crate::program::{Definition, GoalKind, Main, Name, Predicate, Program, Term};
use crate::resolve::Resolver;
use nicolog_runtime::__private::Effects;

use rustc_hash::{FxHashMap, FxHashSet};

/// The names in the terms that the runtime throws, which a program that catches one has without spelling it.
const THROWN: &str = "error instantiation_error uninstantiation_error type_error domain_error existence_error \
    permission_error representation_error evaluation_error resource_error syntax_error time_limit_exceeded";
/// Predicates that the runtime calls by name.
const HOOKS: &[&str] = &[
    "portray",
    "attr_unify_hook",
    "attribute_goals",
    "message_hook",
    "run_propagator",
    "opt_type",
    "opt_help",
    "opt_meta",
];
/// The library's predicates that the runtime calls by name, such as woken goals, after one that they serve. Unless
/// open, they are interpreted.
const WOKEN: &[(&str, &str, usize)] = &[
    ("$wait_for_any", "$resume", 2),
    ("$check_on_any", "$resume", 2),
    ("dif", "dif", 2),
    ("dif", "$dif_rest", 2),
    ("when", "$when", 2),
    ("when", "$ground_rest", 2),
    ("freeze", "freeze", 2),
    ("$tabled", "$improve_table", 6),
    ("$lookahead", "$lookahead", 2),
    ("$lookahead", "$resume", 2),
    ("put_attrs", "$attributes_woken", 2),
    ("init_propagator", "trigger_once", 1),
];
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Hidden {
    #[default]
    Nothing,
    /// The library calls goals, but only those that the program spells out.
    Spelled,
    /// The program may call any term that it can build.
    Built,
}

#[derive(Default)]
pub struct Exposure {
    hidden: Hidden,
    /// Whether any goal at all may be called: one from a host or the top level, or one with a name made at run time.
    is_given_anything: bool,
    /// The effects of all that may run, short of goals that the program does not spell.
    effects: Effects,
    library: LibraryEffects,
    /// The names of the system predicates that compiled code calls.
    called: FxHashSet<Name>,
    /// Every name that occurs as data.
    data: FxHashSet<Name>,
    /// The calls, and the names in the data, whose effects are not yet counted.
    new_calls: Vec<(Name, usize)>,
    new_data: Vec<Name>,
    /// Whether some data may stand for `copy_term/3`.
    names_residual_goals: bool,
    open: FxHashSet<SourceId>,
}

impl Exposure {
    /// `module` is that of the code that supplies the goal.
    pub fn note_hidden_goal(&mut self, module: &str) {
        self.hidden = self.hidden.max(if module == SYSTEM { Hidden::Spelled } else { Hidden::Built });
    }

    pub fn note_system_call(&mut self, name: &Name, arity: usize) {
        self.called.insert(name.clone());
        if effects::declared(name, arity).is_none() {
            self.new_calls.push((name.clone(), arity));
        }
    }

    fn note_data(&mut self, predicate: &Predicate) {
        match &predicate.definition {
            Definition::Dynamic(clauses) => {
                for clause in clauses.iter().filter_map(Term::callable) {
                    let [head, body] = clause.1 else { continue };
                    head.callable()
                        .into_iter()
                        .flat_map(|(_, arguments)| arguments)
                        .for_each(|term| self.note_names(term));
                    if body.callable() != Some(("true", &[])) {
                        self.note_names(body);
                        self.note_hidden_goal(&predicate.module);
                    }
                }
            }
            Definition::Clauses(clauses) => {
                for clause in clauses {
                    clause
                        .head
                        .iter()
                        .chain(clause.body.goals().flat_map(|goal| goal.terms()))
                        .for_each(|term| self.note_names(term));
                    for goal in clause.body.goals() {
                        if let GoalKind::Builtin(name, arguments) = &goal.kind {
                            self.effects = self.effects.and(effects::of_builtin(name, arguments));
                        }
                    }
                }
            }
        }
    }

    fn note_names(&mut self, term: &Term) {
        for inner in term.subterms() {
            self.names_residual_goals |= matches!(inner.callable(), Some(("copy_term", [] | [_] | [_, _, _])));
            match inner {
                Term::Atom(name) => self.note_name(name),
                Term::Compound(compound) => self.note_name(&compound.name),
                _ => {}
            }
        }
    }

    fn note_name(&mut self, name: &Name) {
        if self.data.insert(name.clone()) {
            self.new_data.push(name.clone());
        }
    }

    /// Hidden goals add effects, and effects add hidden goals.
    fn draw_conclusions(&mut self, database: &mut Database) {
        loop {
            let before = self.hidden;
            self.count_hidden_goals(database);
            let makes_atoms = self.effects.has(Effects::MAKES_ATOMS);
            let adds_rules = self.effects.has(Effects::ADDS_CLAUSES) && (makes_atoms || self.data.contains(":-"));
            if adds_rules || self.effects.has(Effects::CALLS) {
                self.hidden = self.hidden.max(Hidden::Built);
            }
            if self.hidden == before {
                self.is_given_anything |= self.hidden == Hidden::Built && makes_atoms;
                return;
            }
        }
    }

    /// Adds the effects of the system predicates that may be interpreted.
    fn count_hidden_goals(&mut self, database: &mut Database) {
        let mut reached = if self.hidden > Hidden::Nothing { std::mem::take(&mut self.new_calls) } else { Vec::new() };
        if self.hidden == Hidden::Built {
            for name in std::mem::take(&mut self.new_data) {
                // The log that `copy_term/3` needs is too dear to keep for every `copy_term/2`.
                let arities = self.library.arities(database, &name).into_iter();
                reached.extend(arities.filter(|&it| (&*name, it) != ("copy_term", 3)).map(|it| (name.clone(), it)));
            }
            reached.extend(self.names_residual_goals.then(|| ("copy_term".into(), 3)));
        }
        for (name, arity) in reached {
            self.effects = self.effects.and(self.library.further(database, &name, arity));
        }
        let formats = self.called.contains("format") || (self.hidden == Hidden::Built && self.data.contains("format"));
        if formats && (self.data.contains("atom") || self.data.contains("chars")) {
            self.effects = self.effects.and(Effects::MAKES_ATOMS);
        }
    }

    fn exposes(&self, name: &Name) -> bool {
        self.is_given_anything
            || (self.hidden > Hidden::Nothing && self.data.contains(name))
            || (self.hidden == Hidden::Built && THROWN.split_whitespace().any(|thrown| thrown == &**name))
    }
}

impl Resolver<'_> {
    pub(crate) fn open(&mut self, id: SourceId) {
        self.exposure.open.insert(id);
        self.request(id);
    }

    /// Resolves all that is reached. Opening a predicate reaches more code, which may open more.
    pub(crate) fn settle(&mut self, program: &mut Program, own: &[SourceId], is_embedded: bool) {
        self.exposure.is_given_anything = is_embedded || matches!(program.main, Main::TopLevel);
        let mut closed = self.open_at_start(program, own);
        let mut scanned = 0;
        loop {
            self.resolve_requested();
            self.predicates[scanned..].iter().for_each(|predicate| self.exposure.note_data(predicate));
            scanned = self.predicates.len();
            self.exposure.draw_conclusions(self.database);
            let mut exposed: Vec<SourceId> =
                closed.extract_if(|name, _| self.exposure.exposes(name)).flat_map(|(_, ids)| ids).collect();
            for &(_, name, arity) in WOKEN.iter().filter(|woken| self.exposure.called.contains(woken.0)) {
                let id = self.database.library_predicate(&name.into(), arity);
                exposed.extend(id.filter(|id| !self.exposure.open.contains(id)));
            }
            if exposed.is_empty() {
                break;
            }
            exposed.sort_unstable();
            exposed.into_iter().for_each(|id| self.open(id));
        }
        for (predicate, source) in self.predicates.iter_mut().zip(&self.wanted) {
            predicate.open |= self.exposure.open.contains(source);
        }
        program.spelled_effects = self.exposure.effects;
        program.effects = if self.exposure.is_given_anything { Effects::ANYTHING } else { self.exposure.effects };
        program.wakes_goals = program.effects.has(Effects::DEFERS);
        program.mutates_terms = program.effects.has(Effects::CHANGES_TERMS);
        if program.spelled_effects.has(Effects::SHOWS_CONSTRAINTS) || matches!(program.main, Main::TopLevel) {
            self.start_with(program, "$keep_constraints");
        }
    }

    /// Opens the hooks and dynamic predicates, and gives the others by the names that would expose them.
    fn open_at_start(&mut self, program: &Program, own: &[SourceId]) -> FxHashMap<Name, Vec<SourceId>> {
        let mut closed: FxHashMap<Name, Vec<SourceId>> = FxHashMap::default();
        for &id in own {
            let name = self.database[id].indicator.name.clone();
            if self.database[id].is_dynamic
                || &*self.database[id].indicator.module == "prolog"
                || HOOKS.contains(&&*name)
            {
                self.open(id);
            } else {
                closed.entry(name).or_default().push(id);
            }
        }
        for import in program.imports.iter().filter(|import| import.name != import.target.name) {
            let targets = closed.get(&import.target.name).cloned().unwrap_or_default();
            closed.entry(import.name.clone()).or_default().extend(targets);
        }
        closed
    }
}
