//! Solves the sudoku given as an argument (81 digits and dots), and says whether its solution is the only one.
#![forbid(unsafe_code)]

mod model {
    nicolog_macros::nicolog_include!("src/sudoku.pl");
}

const PUZZLE: &str = "53..7.... 6..195... .98....6. 8...6...3 4..8.3..1 7...2...6 .6....28. ...419..5 ....8..79";

/// No more than two solutions: answers are found on demand, so even an empty grid is quick.
fn solutions(puzzle: &str) -> Result<Vec<Vec<i64>>, Box<dyn std::error::Error>> {
    let clues: Vec<i64> =
        puzzle.replace('.', "0").chars().filter_map(|cell| cell.to_digit(10)).map(i64::from).collect();
    if clues.len() != 81 {
        return Err(format!("a puzzle has 81 cells, not {}", clues.len()).into());
    }
    Ok(model::solve(&mut model::machine()?, &clues).take(2).collect::<Result<_, _>>()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let found = solutions(std::env::args().nth(1).as_deref().unwrap_or(PUZZLE))?;
    for row in found.iter().take(1).flat_map(|grid| grid.chunks(9)) {
        println!("{}", row.iter().map(i64::to_string).collect::<Vec<_>>().join(" "));
    }
    println!("{}", ["There is no solution.", "This solution is the only one.", "There are others."][found.len()]);
    Ok(())
}

#[test]
fn tells_proper_puzzles_from_open_and_impossible_ones() {
    let proper = solutions(PUZZLE).unwrap();
    assert_eq!(proper.len(), 1);
    assert_eq!(proper[0][..9], [5, 3, 4, 6, 7, 8, 9, 1, 2]);
    assert_eq!(solutions(&".".repeat(81)).unwrap().len(), 2);
    assert_eq!(solutions(&PUZZLE.replacen('.', "5", 1)).unwrap().len(), 0);
}
