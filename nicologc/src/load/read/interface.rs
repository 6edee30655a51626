//! `:- entry(...)` and `:- foreign(...)`: the typed interfaces to Rust and C.

use super::{Loader, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::{SYSTEM, SourceClause, show};
use crate::load::translate;
use crate::program::{Entry, EntryType, Foreign, ForeignType, Indicator, Mode, Name, Parameter, Term};

impl Loader {
    pub(super) fn entry(&mut self, pattern: &Located) -> Outcome {
        let (module, pattern) = pattern.unqualified(&self.module);
        let (name, parameters) = signature(&pattern, entry_type)?;
        self.outline.entries.push(Entry { module, name, parameters, span: pattern.span });
        Ok(())
    }

    pub(super) fn foreign(&mut self, pattern: &Located, options: Option<&Located>) -> Outcome {
        let (name, parameters) = signature(pattern, foreign_type)?;
        let mut foreign =
            Foreign { function: name.clone(), name, parameters, returns_boolean: true, span: pattern.span };
        for (_, option) in options.into_iter().flat_map(|options| translate::items(options, &self.module)) {
            match option.callable() {
                Some(("fct_name", [Term::Atom(function)])) => foreign.function = function.clone(),
                Some(("return", [Term::Atom(kind)])) if matches!(&**kind, "boolean" | "none") => {
                    foreign.returns_boolean = &**kind == "boolean";
                }
                _ => {
                    return Err(Diagnostic::error(
                        option.span,
                        "expected fct_name(Name), return(boolean) or return(none)",
                    ));
                }
            }
        }
        if !is_c_identifier(&foreign.function) {
            return Err(Diagnostic::error(
                pattern.span,
                format!("`{}` is not the name of a C function", foreign.function),
            )
            .with_help("name the function with the option fct_name(Name)"));
        }
        self.define_foreign(foreign, pattern)
    }

    fn define_foreign(&mut self, foreign: Foreign, pattern: &Located) -> Outcome {
        let arity = foreign.parameters.len();
        let id =
            self.define(Indicator { module: self.module.clone(), name: foreign.name.clone(), arity }, pattern.span)?;
        if !self.database[id].clauses.is_empty() {
            return Err(Diagnostic::error(pattern.span, format!("{} is already defined", show(&foreign.name, arity))));
        }
        let mut variables = Variables::default();
        let head: Vec<Term> = (0..arity).map(|_| variables.fresh()).collect();
        let arguments =
            vec![Term::integer(self.outline.foreign.len()), Term::list(head.iter().cloned(), Term::atom("[]"))];
        let body = pattern.with(Term::apply("$foreign", arguments));
        self.database.add_clause(id, SourceClause { head, body, module: SYSTEM.into(), variables, span: pattern.span });
        self.outline.foreign.push(foreign);
        Ok(())
    }
}

fn signature<Type>(
    pattern: &Located,
    read_type: fn(&Located) -> Result<Type, Diagnostic>,
) -> Result<(Name, Vec<Parameter<Type>>), Diagnostic> {
    let Some(name) = pattern.name().filter(|_| pattern.functor() != Some(("/", 2))) else {
        return Err(Diagnostic::error(
            pattern.span,
            "expected a signature, such as `gcd(+integer, +integer, -integer)`",
        ));
    };
    let parameter = |argument: &Located| {
        let mode = match argument.functor() {
            Some(("+", 1)) => Mode::Input,
            Some(("-", 1)) => Mode::Output,
            _ => {
                return Err(Diagnostic::error(argument.span, "expected `+Type` for an input or `-Type` for an output"));
            }
        };
        Ok(Parameter { mode, kind: read_type(&argument.argument(0))? })
    };
    Ok((name.clone(), pattern.arguments().iter().map(parameter).collect::<Result<_, _>>()?))
}

fn entry_type(kind: &Located) -> Result<EntryType, Diagnostic> {
    Ok(match kind.functor() {
        Some(("integer", 0)) => EntryType::Integer,
        Some(("float", 0)) => EntryType::Float,
        Some(("boolean" | "bool", 0)) => EntryType::Boolean,
        Some(("atom", 0)) => EntryType::Atom,
        Some(("string", 0)) => EntryType::String,
        Some(("term", 0)) => EntryType::Term,
        Some(("list", 1)) => EntryType::List(Box::new(entry_type(&kind.argument(0))?)),
        _ => return Err(unknown_type(kind, "integer, float, boolean, atom, string, term and list(Type)")),
    })
}

fn foreign_type(kind: &Located) -> Result<ForeignType, Diagnostic> {
    match kind.functor() {
        Some(("integer", 0)) => Ok(ForeignType::Integer),
        Some(("float", 0)) => Ok(ForeignType::Float),
        Some(("atom", 0)) => Ok(ForeignType::Atom),
        _ => Err(unknown_type(kind, "integer, float and atom")),
    }
}

fn unknown_type(kind: &Located, known: &str) -> Diagnostic {
    Diagnostic::error(kind.span, "unknown type").with_help(format!("the types are {known}"))
}

fn is_c_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
