//! What the loader makes of programs, and what it says about faulty ones.

mod closures;
mod errors;
mod listing;
mod programs;

use nicologc::diagnostics::Diagnostic;
use nicologc::load::{LoadOptions, load_despite_errors};
use nicologc::program::{Program, Sources};

struct Loaded {
    program: Program,
    sources: Sources,
    diagnostics: Vec<Diagnostic>,
}

/// Loads the first of these files.
fn load_files(files: &[(&str, &str)], options: &LoadOptions) -> Loaded {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let (program, sources, diagnostics) = load_despite_errors(&[folder.path().join(files[0].0)], options);
    Loaded { program, sources, diagnostics }
}

fn load(text: &str) -> Loaded {
    load_files(&[("main.pl", text)], &LoadOptions::default())
}

impl Loaded {
    /// Each diagnostic as `severity [source text] message`, followed by its help.
    fn messages(&self) -> Vec<String> {
        let show = |diagnostic: &Diagnostic| {
            let text = diagnostic.span.map_or("", |span| self.sources.text(span));
            let help: String = diagnostic.help.iter().map(|help| format!(" | {help}")).collect();
            format!("{:?} [{text}] {}{help}", diagnostic.severity, diagnostic.message)
        };
        self.diagnostics.iter().map(show).collect()
    }

    fn clean(self) -> Program {
        assert_eq!(self.messages(), [""; 0]);
        self.program
    }
}
