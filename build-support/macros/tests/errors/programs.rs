mod missing {
    nicolog_macros::nicolog_include!("tests/errors/missing.pl");
}

mod syntax {
    nicolog_macros::nicolog_include!("tests/errors/syntax.pl");
}

mod entries {
    nicolog_macros::nicolog_include!("tests/errors/entries.pl");
}

fn main() {}
