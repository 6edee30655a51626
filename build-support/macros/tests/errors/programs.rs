mod missing {
    nicolog_macros::nicolog_include!("missing.pl");
}

mod syntax {
    nicolog_macros::nicolog_include!("syntax.pl");
}

mod entries {
    nicolog_macros::nicolog_include!("entries.pl");
}

fn main() {}
