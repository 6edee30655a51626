//! What rustc shows when the macro is misused or the program is wrong.

#[test]
fn errors_point_at_the_argument() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
