//! Finding and opening source files.

use super::{Loader, OpenFile, Outcome};
use crate::diagnostics::Diagnostic;
use crate::load::convert::{Located, Variables};
use crate::load::database::SourcePredicate;
use crate::program::{Name, Span, Term};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

const LARGEST_FILE: u64 = 256 << 20;
const DEEPEST_NESTING: usize = 200;

#[derive(Default)]
pub struct Loaded {
    into: Vec<Name>,
    pub module: Option<Name>,
}

impl Loader {
    /// Loads a file that the command line names.
    pub(super) fn load_root(&mut self, path: &Path) -> Outcome {
        let module = self.load_file(path, None)?;
        self.outline.main_module.get_or_insert(module.clone().unwrap_or(self.database.user.clone()));
        module.inspect(|module| self.import_all(module));
        Ok(())
    }

    /// Loads the file of tests beside a source file, if there is one, into that file's module.
    pub(super) fn load_tests_of(&mut self, path: &Path) -> Outcome {
        let tests = path.with_extension("plt");
        if !tests.is_file() {
            return Ok(());
        }
        let home = self.loaded.get(&canonical(path)).and_then(|loaded| loaded.module.clone());
        let outer = std::mem::replace(&mut self.module, home.unwrap_or(self.database.user.clone()));
        let outcome = self.load_file(&tests, None);
        self.module = outer;
        outcome.map(drop)
    }

    /// Leaves what `source_file/1,2` answers from.
    pub(super) fn record_source_files(&mut self) {
        for id in self.database.ids() {
            let SourcePredicate { indicator, span, is_invented, .. } = self.database[id].clone();
            let path = self.database.sources.file(span).and_then(|file| file.path.as_deref()).map(canonical);
            let Some(path) = path.filter(|_| !is_invented) else { continue };
            let mut variables = Variables::default();
            let head = Term::apply(indicator.name, (0..indicator.arity).map(|_| variables.fresh()).collect());
            let head = Term::qualified(&indicator.module, head);
            self.add_fact_for_library("$defined_in", vec![head, Term::atom(path.to_string_lossy())], &variables, span);
        }
    }

    /// The full paths, as atoms, of the file being loaded and of the one being read, which it may have included.
    pub(super) fn current_paths(&self) -> (Term, Term) {
        let atom =
            |file: Option<&OpenFile>| Term::atom(file.map_or("".into(), |file| file.canonical.to_string_lossy()));
        let current = self.reading.last();
        (
            atom(self.reading.iter().find(|file| Some(file.loaded_file) == current.map(|it| it.loaded_file))),
            atom(current),
        )
    }

    /// Loads a file unless that has been done, and gives the module that it declares.
    pub(super) fn load_file(&mut self, path: &Path, place: Option<Span>) -> Result<Option<Name>, Diagnostic> {
        let canonical = canonical(path);
        let loaded = self.loaded.entry(canonical.clone()).or_default();
        if loaded.module.is_some() || loaded.into.contains(&self.module) {
            return Ok(loaded.module.clone());
        }
        loaded.into.push(self.module.clone());
        let (outer_module, outer_syntax, used_clpfd) =
            (self.module.clone(), self.outline.syntax.clone(), self.uses_clpfd);
        self.read_file(path, place, None)?;
        self.module = outer_module;
        let module = self.loaded[&canonical].module.clone();
        // What the command line's files set stays in force at run time.
        if place.is_some() {
            self.outline.syntax.flags = outer_syntax.flags;
            if module.is_some() {
                self.outline.syntax.operators = outer_syntax.operators;
            }
            if self.uses_clpfd && !used_clpfd {
                self.import_clpfd();
            }
        }
        Ok(module)
    }

    pub(super) fn include(&mut self, specification: &Located) -> Outcome {
        let path = self.find_file(specification)?;
        let canonical = canonical(&path);
        if self.reading.iter().any(|file| file.canonical == canonical) {
            return Err(Diagnostic::error(specification.span, format!("`{}` includes itself", path.display())));
        }
        self.read_file(&path, Some(specification.span), self.reading.last().map(|file| file.loaded_file))
    }

    fn read_file(&mut self, path: &Path, place: Option<Span>, included_in: Option<u32>) -> Outcome {
        if path.extension().is_some_and(|extension| extension == "fd") {
            return Err(Diagnostic::error(
                place,
                format!("`{}`: GNU Prolog's .fd files are not supported", path.display()),
            )
            .with_help("write its constraints as projection constraints, such as `X $= \\ {Y, Y + 1}`"));
        }
        if self.reading.len() >= DEEPEST_NESTING {
            return Err(Diagnostic::error(place, format!("files load each other more than {DEEPEST_NESTING} deep")));
        }
        let text = contents(path)
            .map_err(|error| Diagnostic::error(place, format!("cannot read `{}`: {error}", path.display())))?;
        let file = self.database.sources.add(path.display().to_string(), Some(path.into()), text.clone());
        self.reading.push(OpenFile {
            path: path.into(),
            canonical: canonical(path),
            loaded_file: included_in.unwrap_or(file),
            has_clauses: included_in.is_some(),
            conditions: Vec::new(),
        });
        self.read_text(&text, file);
        if included_in.is_none() && self.expansion.has_hooks {
            let end = text.trim_end().len() as u32;
            let last = Located { term: Term::atom("end_of_file"), span: Span { file, start: end, end } };
            let outcome = self.expand_and_add(&last, Default::default());
            self.report_loss(outcome);
        }
        let unclosed = self.reading.pop().and_then(|mut file| file.conditions.pop());
        unclosed.map_or(Ok(()), |condition| Err(Diagnostic::error(condition.span, "this `:- if` has no `:- endif`")))
    }

    /// Looks beside the file being read, then in the current folder.
    pub(super) fn find_file(&self, specification: &Located) -> Result<PathBuf, Diagnostic> {
        let name = file_name(&specification.term)
            .ok_or_else(|| Diagnostic::error(specification.span, "expected a file name"))?;
        let folder = self.reading.last().and_then(|file| file.path.parent()).unwrap_or(Path::new(""));
        let names = [".pl", "", ".pro", ".prolog"].map(|extension| format!("{name}{extension}"));
        let mut candidates =
            [folder, Path::new("")].into_iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
        candidates.find(|path| path.is_file()).ok_or_else(|| {
            let expected = folder.join(&names[usize::from(Path::new(&name).extension().is_some())]);
            Diagnostic::error(specification.span, format!("cannot find the file `{name}`"))
                .with_help(format!("there is no `{}`", expected.display()))
        })
    }
}

/// The path that `data`, `'data.pl'` or `models/data` names.
pub fn file_name(specification: &Term) -> Option<String> {
    match specification {
        Term::Atom(name) | Term::String(name) => Some(name.to_string()),
        _ => match specification.callable()? {
            ("/", [folder, file]) => Some(format!("{}/{}", file_name(folder)?, file_name(file)?)),
            _ => None,
        },
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn contents(path: &Path) -> io::Result<Rc<str>> {
    let too_large = || io::Error::other(format!("it is larger than {} MiB", LARGEST_FILE >> 20));
    let file = std::fs::File::open(path)?;
    if file.metadata()?.len() > LARGEST_FILE {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    if file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE {
        return Err(too_large());
    }
    let text = nicolog_syntax::decode(&bytes);
    if text.bytes().take(4096).filter(|&byte| byte == 0).count() > 8 {
        return Err(io::Error::other("it is not a text file"));
    }
    Ok(text.into())
}
