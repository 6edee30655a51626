//! What `mznlib` makes of small MiniZinc models.

use crate::minizinc;

/// All solutions, each on a line and without spaces.
fn solutions_of(text: &str) -> Vec<String> {
    let model = tempfile::Builder::new().suffix(".mzn").tempfile().unwrap();
    std::fs::write(&model, text).unwrap();
    let printed = minizinc::solve("nicolog", &["-a"], model.path()).replace([' ', '\n'], "");
    printed.strip_suffix("==========").unwrap().split_terminator("----------").map(String::from).collect()
}

#[test]
fn boolean_built_ins_can_be_reified() {
    if minizinc::is_skipped("reified built-ins") {
        return;
    }
    for (constraint, count) in [
        ("r <-> iffall(p)", 8),
        ("r -> iffall(p)", 12),
        ("r -> bool_lin_eq([1, 2, 1], p, 2)", 10),
        ("r -> bool_lin_le([1, 2, 1], p, 2)", 13),
    ] {
        let text = format!("array[1..3] of var bool: p; var bool: r; constraint {constraint};");
        assert_eq!(solutions_of(&text).len(), count, "{constraint}");
    }
}

#[test]
fn a_search_over_sets_includes_members_first() {
    if minizinc::is_skipped("a search over sets") {
        return;
    }
    let text = "var set of {1, 3, 5}: s; constraint card(s) = 2;
        solve :: set_search([s], input_order, indomain_min) satisfy;";
    assert_eq!(solutions_of(text), ["s={1,3};", "s={1,5};", "s={3,5};"]);
}

#[test]
fn a_circuit_counts_its_nodes_from_its_first_index() {
    if minizinc::is_skipped("a circuit's indices") {
        return;
    }
    let text = r#"include "circuit.mzn"; array[-1..1] of var -5..5: next; constraint circuit(next);
        var int: code :: add_to_output = 100 * next[-1] + 10 * next[0] + next[1];
        solve :: int_search(next, input_order, indomain_min) satisfy;"#;
    assert_eq!(solutions_of(text), ["code=9;", "code=90;"]);
}
