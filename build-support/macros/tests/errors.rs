//! What rustc shows when the macro is misused or the program is wrong.

use std::fs;
use std::path::Path;

#[test]
fn errors_point_at_the_argument() {
    // The macro looks for files beside the manifest, and trybuild compiles the cases under a manifest of its own.
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/nicolog-macros");
    fs::create_dir_all(&project).unwrap();
    for program in ["syntax.pl", "entries.pl"] {
        fs::copy(Path::new("tests/errors").join(program), project.join(program)).unwrap();
    }
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
