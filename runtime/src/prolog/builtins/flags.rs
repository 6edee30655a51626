//! Prolog flags.

use crate::core::builtin::{Builtin, Effects};
use crate::core::engine::{Block, Engine, Next, Step, Stop};
use crate::core::term::{Atom, MAX_ARITY, Term};
use nicolog_syntax::{Dialect, Quotes};

pub static BUILTINS: &[Builtin] = &[
    Builtin::direct("set_prolog_flag", 2, set_flag).with(Effects::STATEFUL),
    Builtin::direct("create_prolog_flag", 3, create_flag).with(Effects::STATEFUL),
    Builtin::direct("$command_words", 1, command_words).with(Effects::INPUT),
    Builtin::control("current_prolog_flag", 2, &CURRENT_FLAG).with(Effects::INPUT),
];

static CURRENT_FLAG: Block =
    Block::entry(|engine| current_flag(engine).map_err(|_| engine.add_context("current_prolog_flag", 2)), 2);

/// The flags that describe or steer the runtime.
#[rustfmt::skip]
const LIVE: &[&str] = &[
    "bounded", "max_integer", "min_integer", "integer_rounding_function", "char_conversion", "debug", "max_arity",
    "unknown", "double_quotes", "back_quotes", "argv", "dialect", "iso", "occurs_check", "stack_limit",
    "max_tagged_integer", "min_tagged_integer", "prefer_rationals",
    "os_argv", "cpu_count", "pid", "unix", "float_max", "float_min",
];

/// Flags that programs set to tune other systems. They are remembered and change nothing.
#[rustfmt::skip]
const INERT: &[&str] = &[
    "answer_write_options", "autoload", "encoding", "gc", "generate_debug_info", "last_call_optimisation", "optimise",
    "singleton_warning", "strict_iso", "suspicious_warning", "table_space", "toplevel_print_options", "verbose",
    "verbose_load",
];

fn value(engine: &mut Engine, name: &str) -> Step<Option<Term>> {
    if let Some(stored) = engine.prolog.flags.get(name).cloned() {
        return engine.load(&stored).map(Some);
    }
    let is_swi = engine.dialect == Dialect::Swi;
    let word = match name {
        "max_integer" => return Ok(Some(engine.integer(i64::MAX))),
        "min_integer" => return Ok(Some(engine.integer(i64::MIN))),
        "max_tagged_integer" => return Ok(Some(Term::small(nicolog_model::MAX_VALUE))),
        "min_tagged_integer" => return Ok(Some(Term::small(nicolog_model::MIN_VALUE))),
        "max_arity" => return Ok(Some(Term::small(MAX_ARITY as i64))),
        "stack_limit" => return Ok(Some(Term::small(engine.memory_limit() as i64))),
        "version" if is_swi => return Ok(Some(Term::small(90004))),
        "version_data" if is_swi => {
            return Ok(Some(engine.apply("swi", &[Term::small(9), Term::small(0), Term::small(4), Term::NIL])));
        }
        "pid" => return Ok(Some(Term::small(std::process::id().into()))),
        "cpu_count" => {
            return Ok(Some(Term::small(std::thread::available_parallelism().map_or(1, usize::from) as i64)));
        }
        "max_char_code" => return Ok(Some(Term::small(char::MAX as i64))),
        "float_max" => return Ok(Some(engine.float(f64::MAX))),
        "float_min" => return Ok(Some(engine.float(f64::MIN_POSITIVE))),
        "argv" | "os_argv" => {
            let words = engine.prolog.argv.clone().into_iter().skip(usize::from(is_swi && name == "argv"));
            let words: Vec<Term> = words.map(|word| engine.atom(&word)).collect();
            return Ok(Some(engine.list(&words)));
        }
        "iso" if engine.prolog.iso => "true",
        "prefer_rationals" if engine.prolog.prefers_rationals => "true",
        "unix" if cfg!(unix) => "true",
        "bounded" | "iso" | "prefer_rationals" | "occurs_check" | "unix" => "false",
        "float_overflow" | "float_zero_div" | "float_undefined" if is_swi => "error",
        "float_rounding" if is_swi => "to_nearest",
        "rational_syntax" if is_swi => "compatibility",
        "encoding" if is_swi => "utf8",
        "threads" | "optimise" | "color_term" | "tty_control" | "debug" if is_swi => "false",
        "integer_rounding_function" => "toward_zero",
        "char_conversion" if engine.prolog.converts_characters => "on",
        "char_conversion" | "debug" => "off",
        "unknown" => ["error", "fail", "warning"][engine.prolog.unknown as usize],
        "double_quotes" => engine.prolog.syntax.flags.double_quotes.name(),
        "back_quotes" => engine.prolog.syntax.flags.back_quotes.name(),
        "dialect" if engine.dialect == Dialect::Gnu => "gprolog",
        "dialect" => engine.dialect.name(),
        _ => return Ok(None),
    };
    Ok(Some(engine.atom(word)))
}

/// The program's name and its arguments. In the swi dialect the flag leaves out the name.
fn command_words(engine: &mut Engine, arguments: &[Term]) -> Step {
    let mut words = value(engine, "argv")?.ok_or(Stop)?;
    if let Some(name) = engine.prolog.argv.first().cloned().filter(|_| engine.dialect == Dialect::Swi) {
        let name = engine.atom(&name);
        words = engine.cons(name, words);
    }
    engine.unify(arguments[0], words)
}

fn current_flag(engine: &mut Engine) -> Next {
    let [flag, wanted] = engine.registers();
    let names: Vec<String> = if flag.is_variable() {
        let created = engine.prolog.flags.keys().map(String::as_str).filter(|name| !LIVE.contains(name));
        LIVE.iter().copied().chain(created).map(String::from).collect()
    } else {
        vec![engine.expect_name(flag)?.to_string()]
    };
    let mut answers = Vec::new();
    for name in names {
        let Some(value) = value(engine, &name)? else {
            return Err(if engine.is_strict() { engine.domain_error("prolog_flag", flag) } else { Stop });
        };
        let name = engine.atom(&name);
        answers.push(engine.cons(name, value));
    }
    let pattern = engine.cons(flag, wanted);
    engine.try_each(pattern, &answers)
}

fn keep(engine: &mut Engine, name: &str, value: Term) -> Step {
    engine.prolog.flags.insert(name.into(), engine.store(value));
    Ok(())
}

fn create_flag(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (name, keep_option) = (engine.expect_name(arguments[0])?, engine.atoms.intern("keep"));
    let mut keeps_old = false;
    arguments[2].walk_list(|option| keeps_old |= option.matching(keep_option) == Some([Atom::TRUE.into()]));
    if keeps_old && value(engine, &name)?.is_some() {
        return Ok(());
    }
    if LIVE.contains(&&*name) { set_flag(engine, arguments) } else { keep(engine, &name, arguments[1]) }
}

fn set_flag(engine: &mut Engine, arguments: &[Term]) -> Step {
    let (flag, value) = (arguments[0], arguments[1]);
    if value.is_variable() {
        return Err(engine.instantiation_error());
    }
    let (name, word) = (engine.expect_name(flag)?, engine.name_or_empty(value).to_owned());
    let is_on = matches!(&*word, "on" | "true");
    match (&*name, &*word, Quotes::from_name(&word)) {
        ("double_quotes", _, Some(quotes)) => engine.prolog.syntax.flags.double_quotes = quotes,
        ("back_quotes", _, Some(quotes)) => engine.prolog.syntax.flags.back_quotes = quotes,
        ("unknown", "error", _) => engine.prolog.unknown = Unknown::Error,
        ("unknown", "fail", _) => engine.prolog.unknown = Unknown::Fail,
        ("unknown", "warning", _) => engine.prolog.unknown = Unknown::Warning,
        ("iso", "true" | "false", _) => engine.prolog.iso = is_on,
        ("prefer_rationals", "true" | "false", _) => engine.prolog.prefers_rationals = is_on,
        ("char_conversion", "on" | "off" | "true" | "false", _) => engine.prolog.converts_characters = is_on,
        ("debug", "on" | "off" | "true" | "false", _) | ("argv" | "os_argv" | "cpu_count", ..) => {
            keep(engine, &name, value)?
        }
        ("occurs_check", "false", _) | ("stack_limit", ..) => {}
        (
            "double_quotes" | "back_quotes" | "unknown" | "iso" | "prefer_rationals" | "char_conversion" | "debug"
            | "occurs_check",
            ..,
        ) => {
            let culprit = engine.compound(Atom::PLUS, &[flag, value]);
            return Err(engine.domain_error("flag_value", culprit));
        }
        (name, ..) if LIVE.contains(&name) => return Err(engine.permission_error("modify", "flag", flag)),
        (name, ..) if INERT.contains(&name) || engine.prolog.flags.contains_key(name) => keep(engine, name, value)?,
        (name, ..) if engine.dialect == Dialect::Swi || engine.prolog.uses_clpbnr => keep(engine, name, value)?,
        _ => return Err(engine.domain_error("prolog_flag", flag)),
    }
    Ok(())
}

/// What calling an unknown predicate does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    Fail,
    Warning,
}

impl Engine {
    /// Whether to keep to the standard where SWI-Prolog relaxes it.
    pub fn is_strict(&self) -> bool {
        self.prolog.iso || self.dialect == Dialect::Gnu
    }

    /// Whether the built-ins follow SWI-Prolog where it is more lenient than the standard.
    pub(crate) fn is_lenient(&self) -> bool {
        self.dialect == Dialect::Swi && !self.is_strict()
    }
}
