//! Directives: those that act while compiling, and those that are kept for start-up.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::SourcePredicate;
use crate::load::translate;
use crate::program::{Name, Term};
use nicolog_syntax::{Operator, OperatorError, Operators, Quotes, Specifier};
use num_traits::ToPrimitive;

/// Directives of other systems that change nothing here.
const HARMLESS: &[(&str, usize)] = &[
    ("built_in", 0),
    ("built_in", 1),
    ("built_in_fd", 0),
    ("built_in_fd", 1),
    ("det", 1),
    ("encoding", 1),
    ("ensure_linked", 1),
    ("license", 1),
    ("license", 2),
    ("mode", 1),
    ("module_transparent", 1),
    ("noprofile", 1),
    ("require", 1),
    ("set_prolog_stack", 2),
    ("set_module", 1),
    ("style_check", 1),
    ("volatile", 1),
];

/// Flags that only steer another system's compiler or top level.
const HARMLESS_FLAGS: &[&str] = &[
    "answer_write_options",
    "autoload",
    "clpfd_goal_expansion",
    "encoding",
    "gc",
    "generate_debug_info",
    "last_call_optimisation",
    "optimise",
    "optimise_unify",
    "singleton_warning",
    "stack_limit",
    "suspicious_warning",
    "table_space",
    "toplevel_print_options",
    "verbose",
    "verbose_load",
];

impl Loader {
    pub(super) fn directive(&mut self, directive: &Located, variables: &Variables) -> Outcome {
        let mut goals = Vec::new();
        for part in directive.chain(",") {
            match self.declaration(&part, variables) {
                Some(outcome) => outcome?,
                None => goals.push(self.in_load_context(part)),
            }
        }
        if !goals.is_empty() {
            let goal = self.goal(&directive.conjoin(goals), variables);
            self.outline.directives.push(goal);
        }
        Ok(())
    }

    /// Fills in what a goal would learn from being run while its file loads.
    fn in_load_context(&self, goal: Located) -> Located {
        let in_system = |goal: Term| Term::qualified(&self.database.system, goal);
        let asks_context =
            |part: &Term| matches!(part.callable(), Some(("prolog_load_context" | "source_location", [_, _])));
        if let Some(("at_halt", [last])) = goal.callable() {
            let last = Term::qualified(&self.module, last.clone());
            return goal.with(in_system(Term::apply("$at_halt_last", vec![last])));
        }
        if !goal.term.subterms().any(asks_context) {
            return goal;
        }
        let place = self.load_context(goal.span);
        goal.conjoin(vec![goal.with(in_system(Term::apply("$enter_source", vec![place]))), goal.clone()])
    }

    /// Acts on a directive, unless it is an ordinary goal.
    fn declaration(&mut self, directive: &Located, variables: &Variables) -> Option<Outcome> {
        let arguments = directive.arguments();
        let is_ground = directive.term.variables().next().is_none();
        Some(match (directive.functor()?.0, arguments.as_slice()) {
            ("module", [name, exports] | [name, exports, _]) => self.declare_module(name, exports),
            ("export", [exports]) => self.export(exports),
            ("include", [file]) => self.include(file),
            ("use_module" | "ensure_loaded" | "consult" | "autoload", [files]) if is_ground => {
                self.use_files(files, None, false)
            }
            ("use_module" | "autoload", [file, imports]) => self.use_files(file, Some(imports), false),
            ("load_files", [files, _]) if is_ground => self.use_files(files, None, false),
            (".", [_, _]) => self.use_files(directive, None, false),
            ("reexport", [files]) => self.use_files(files, None, true),
            ("reexport", [file, imports]) => self.use_files(file, Some(imports), true),
            ("expects_dialect", [name]) => self.expects_dialect(name),
            ("op", [_, _, _]) if is_ground => define_operators(directive, &mut self.outline.syntax.operators).map(drop),
            ("set_prolog_flag", [flag, value]) => self.set_flag(flag.functor()?.0, value)?,
            ("dynamic" | "thread_local", [items]) | ("dynamic", [items, _]) => {
                self.mark(items, |found| found.is_dynamic = true)
            }
            ("multifile", [items]) => self.mark(items, |found| found.is_multifile = true),
            ("public", [items]) => translate::items(items, &self.module).iter().try_for_each(|(module, item)| {
                translate::indicator(item, module).map(|named| _ = self.database.public.insert(named))
            }),
            ("discontiguous", [items]) => self.mark(items, |_| ()),
            ("meta_predicate", [items]) => self.database.declare_meta_predicates(items, &self.module),
            ("table", [items]) => self.table(items),
            ("begin_tests", [name]) => self.begin_tests(name, None, variables),
            ("begin_tests", [name, options]) => self.begin_tests(name, Some(options), variables),
            ("end_tests", [name]) => self.end_tests(name),
            ("record", [records]) if self.database.imports_script_library(&self.module, "record") => {
                self.declare_records(records, variables)
            }
            ("entry", [pattern]) => self.entry(pattern),
            ("foreign", [pattern]) => self.foreign(pattern, None),
            ("foreign", [pattern, options]) => self.foreign(pattern, Some(options)),
            ("initialization", [goal]) => self.initialization(goal, "after_load", variables),
            ("initialization", [goal, when]) => {
                self.initialization(goal, when.functor().map_or("", |(name, _)| name), variables)
            }
            (name, _) if HARMLESS.contains(&(name, arguments.len())) => Ok(()),
            _ => return None,
        })
    }

    fn set_flag(&mut self, flag: &str, value: &Located) -> Option<Outcome> {
        let flags = &mut self.outline.syntax.flags;
        let setting = match flag {
            "double_quotes" => &mut flags.double_quotes,
            "back_quotes" => &mut flags.back_quotes,
            _ => return HARMLESS_FLAGS.contains(&flag).then_some(Ok(())),
        };
        let quotes = value.name().and_then(|name| Quotes::from_name(name));
        let error = || Diagnostic::error(value.span, format!("{flag} must be codes, chars, atom or string"));
        Some(quotes.map(|quotes| *setting = quotes).ok_or_else(error))
    }

    fn mark(&mut self, items: &Located, mark: fn(&mut SourcePredicate)) -> Outcome {
        for (module, item) in translate::items_without_options(items, &self.module) {
            let id = self.define(translate::indicator(&item, &module)?, item.span)?;
            mark(&mut self.database[id]);
        }
        Ok(())
    }

    fn initialization(&mut self, goal: &Located, when: &str, variables: &Variables) -> Outcome {
        let clause = self.goal(goal, variables);
        match when {
            "main" => self.outline.main = Some(clause),
            "now" => self.outline.directives.push(clause),
            "after_load" | "program" | "restore" | "restore_state" | "prepare_state" => {
                self.outline.initialization.push(clause)
            }
            _ => {
                return Err(Diagnostic::error(
                    goal.span,
                    "the second argument of initialization/2 must be main, now or after_load",
                ));
            }
        }
        Ok(())
    }
}

/// Acts on an `op/3` term, and gives what it defined.
pub fn define_operators(definition: &Located, operators: &mut Operators) -> Result<Vec<(Name, Operator)>, Diagnostic> {
    let (priority, specifier) = (definition.argument(0), definition.argument(1));
    let bad_priority =
        || Diagnostic::error(priority.span, "the priority of an operator must be an integer from 0 to 1200");
    let Term::Integer(number) = &priority.term else { return Err(bad_priority()) };
    let number = number.to_u16().ok_or_else(bad_priority)?;
    let specifier = specifier.name().and_then(|name| Specifier::from_name(name)).ok_or_else(|| {
        Diagnostic::error(specifier.span, "the type of an operator must be xfx, xfy, yfx, fx, fy, xf or yf")
    })?;
    let define = |(_, item): (Name, Located)| {
        let Term::Atom(name) = item.term else {
            return Err(Diagnostic::error(item.span, "an operator must be an atom"));
        };
        operators.define(number.into(), specifier, &name).map_err(|error| match error {
            OperatorError::Priority => bad_priority(),
            OperatorError::Modify => Diagnostic::error(item.span, "the comma operator cannot be changed"),
            OperatorError::Create => Diagnostic::error(item.span, format!("`{name}` cannot be such an operator")),
        })?;
        Ok((name, Operator { priority: number, specifier }))
    };
    translate::items(&definition.argument(2), &"".into()).into_iter().map(define).collect()
}
