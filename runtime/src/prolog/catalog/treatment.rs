//! How a program that was built with `--explain` calls each system predicate. See `library/explanation.pl`.

use super::lists;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// It is logged, and posted on the twins of its variables.
    Constraint,
    /// Its failure is the constraints'.
    Search,
    /// It only passes terms on, and need not see what is known of their variables, but for the argument at this index.
    Carries(Option<usize>),
    /// It leaves a goal for later, which may look at any variable.
    Defers,
    /// It may look at its arguments. That is right for any predicate, but a variable that is fixed later shows in the
    /// log as its value.
    Observes,
}

const CONSTRAINTS: &str = ":/2 in/2 ins/2 in_set/2 fd_domain/2 fd_domain/3 fd_domain_bool/1 all_different/1 \
    all_distinct/1 automaton/3 chain/2 circuit/1 cumulative/1 cumulative/2 dif/2 disjoint2/1 element/3 \
    global_cardinality/2 global_cardinality/3 lex_chain/1 scalar_product/4 serialized/2 sum/3 tuples_in/2 zcompare/3 \
    automaton/8 fd_all_different/1 fd_at_least_one/1 fd_at_most_one/1 fd_atleast/3 fd_atmost/3 fd_cardinality/2 \
    fd_cardinality/3 fd_element/3 fd_element_var/3 fd_exactly/3 fd_not_prime/1 fd_only_one/1 fd_prime/1 \
    fd_reified_in/4 fd_relation/2 fd_relationc/2";

const SEARCHES: &str = "indomain/1 label/1 labelff/1 labeling/2 fd_labeling/1 fd_labeling/2 fd_labelingff/1 \
    minimize/2 maximize/2 fd_minimize/2 fd_maximize/2";

const CARRIERS: &str = "=/2 \\+/1 not/1 once/1 ignore/1 forall/2 catch/3 time/1 append/2 append/3 is_list/1 \
    last/2 member/2 memberchk/2 nextto/3 pairs_keys/2 pairs_keys_values/3 pairs_values/2 permutation/2 reverse/2 \
    same_length/2 select/3 selectchk/3 transpose/2 assoc_to_list/2 assoc_to_values/2";

pub fn treatment(name: &str, arity: usize) -> Treatment {
    match (name, arity) {
        ("call" | "maplist" | "foldl" | "include" | "exclude" | "phrase", _) => Treatment::Carries(None),
        ("length", 2) => Treatment::Carries(Some(1)),
        ("arg" | "nth" | "nth0" | "nth1" | "get_assoc", 3) | ("nth0" | "nth1" | "put_assoc", 4) => {
            Treatment::Carries(Some(0))
        }
        ("freeze" | "when" | "put_attr" | "put_attrs" | "init_propagator" | "lookahead", _)
        | ("setup_call_cleanup" | "call_cleanup" | "setup_call_catcher_cleanup", _) => Treatment::Defers,
        _ if nicolog_model::is_constraint(name, arity) || lists(CONSTRAINTS, name, arity) => Treatment::Constraint,
        _ if lists(SEARCHES, name, arity) => Treatment::Search,
        _ if lists(CARRIERS, name, arity) => Treatment::Carries(None),
        _ => Treatment::Observes,
    }
}
