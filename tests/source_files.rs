//! Source files as people save them, and the limits on what they hold.

use nicolog_suite::{Finished, nicologc, run};
use tempfile::TempDir;

const CLEAN: &str =
    "% café\np(été, Ñ, Ñ, 'a\\\nb', \"é\", 0'é).\n/* two\nlines */\nmain :- p(A, 1, B, C, D, E), print(A-B-C-D-E).\n";

fn emit(source: &[u8]) -> Finished {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("p.pl"), source).unwrap();
    run(nicologc!().current_dir(folder.path()).args(["p.pl", "--emit", "rust"]), b"")
}

#[test]
fn every_encoding_gives_the_same_program() {
    let marked = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let variants: [(&str, Vec<u8>); 7] = [
        ("a byte-order mark and CRLF", marked.clone().into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("little-endian UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("big-endian UTF-16 with no mark", CLEAN.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Latin-1", CLEAN.chars().map(|character| character as u8).collect()),
        ("no final newline", CLEAN.trim_end().into()),
        ("a script line", CLEAN.replace("% café", "#!/usr/bin/env nicologc").into()),
    ];
    let clean = emit(CLEAN.as_bytes());
    assert_eq!(clean.status, Some(0), "{}", clean.stderr);
    for (name, source) in variants {
        let found = emit(&source);
        assert!(found.stdout == clean.stdout && found.stderr.is_empty(), "with {name}: {}", found.stderr);
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let nested = |depth: usize| format!("{}_{}", "f(".repeat(depth), ")".repeat(depth));
    let sources = [
        (format!("p({}).", nested(100_001)), "nests more than 100000 levels"),
        (format!("p(X) :- X = {}.", nested(10_001)), "nests more than 10000 levels"),
        (format!("p({}a).", "a,".repeat(1024)), "at most 1024 arguments"),
        (":- include(p).".into(), "includes itself"),
        ("\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0".into(), "not a text file"),
    ];
    for (source, message) in sources {
        let found = emit(source.as_bytes());
        assert!(found.status == Some(1) && found.stderr.contains(message), "for {message}: {:.400}", found.stderr);
    }
}
