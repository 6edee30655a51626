nicolog_macros::nicolog_include!();
nicolog_macros::nicolog_include!(queens);
nicolog_macros::nicolog_include!("a.pl" "b.pl");
nicolog_macros::nicolog_include!("a.pl", "gcd.c");
nicolog_macros::nicolog_include!("a.pl", dialect = "sicstus");

fn main() {}
