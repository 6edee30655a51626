//! The text that spans refer to.

use super::Span;
use std::cell::OnceCell;
use std::path::PathBuf;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct SourceFile {
    /// The name to show: the path as it was given, or a name such as `library(lists)`.
    pub name: String,
    /// Absent for the library and for `--goal`.
    pub path: Option<PathBuf>,
    pub text: Rc<str>,
    line_starts: OnceCell<Vec<u32>>,
}

impl SourceFile {
    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect()
        })
    }

    /// The number, from 1, of the line that holds this byte, and where that line starts.
    pub fn line_of(&self, offset: u32) -> (usize, usize) {
        let line = self.line_starts().partition_point(|&start| start <= offset);
        (line, self.line_starts()[line - 1] as usize)
    }
}

/// Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    /// Adds a file and gives its number.
    pub fn add(&mut self, name: String, path: Option<PathBuf>, text: Rc<str>) -> u32 {
        self.files.push(SourceFile { name, path, text, line_starts: OnceCell::new() });
        self.files.len() as u32 - 1
    }

    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        self.files.get(span.file as usize)
    }

    /// The files that were read from disk, even if loading failed.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.iter().filter_map(|file| file.path.as_ref())
    }

    pub fn text(&self, span: Span) -> &str {
        self.file(span).and_then(|file| file.text.get(span.start as usize..span.end as usize)).unwrap_or("")
    }

    /// The start of the span's text, on one line and without control characters.
    pub fn excerpt(&self, span: Span) -> String {
        let words =
            self.text(span).split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
        let mut characters = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
        let start: String = characters.by_ref().take(100).collect();
        if characters.next().is_some() { start + "..." } else { start }
    }

    pub fn location(&self, span: Span) -> Location<'_> {
        let Some(file) = self.file(span) else { return Location { file: "", line: 1, column: 1 } };
        let (line, start) = file.line_of(span.start);
        let column = 1 + file.text.get(start..span.start as usize).map_or(0, |before| before.chars().count());
        Location { file: &file.name, line, column }
    }

    /// Whether blanks, and nothing else, come before the span on its line.
    pub fn is_indented(&self, span: Span) -> bool {
        let before = self.file(span).and_then(|file| file.text.get(file.line_of(span.start).1..span.start as usize));
        before.is_some_and(|before| !before.is_empty() && before.trim_start().is_empty())
    }

    /// `file:line`.
    pub fn position(&self, span: Span) -> String {
        self.file(span).map_or_else(String::new, |file| format!("{}:{}", file.name, file.line_of(span.start).0))
    }
}
