% Sudoku grids with few clues, each with its first solution.
:- module(sudoku, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :- forall(puzzle(Text), solve(Text)).

solve(Text) :-
    string_chars(Text, Chars),
    maplist([Char, Cell]>>(atom_number(Char, Cell) -> true ; true), Chars, Cells),
    chunks(9, Cells, Rows),
    Cells ins 1..9,
    maplist(all_distinct, Rows),
    transpose(Rows, Columns),
    maplist(all_distinct, Columns),
    chunks(3, Rows, Bands),
    maplist([[A, B, C]]>>boxes(A, B, C), Bands),
    once(labeling([ff], Cells)),
    print_matrix(2, Rows), nl.

boxes([], [], []).
boxes([A,B,C|As], [D,E,F|Bs], [G,H,I|Cs]) :- all_distinct([A,B,C,D,E,F,G,H,I]), boxes(As, Bs, Cs).

puzzle("..4.9...........3.57.3.2.197.........42.8.....6..2...8..........8....9....3..96.7").
puzzle("....39.....7.2....63......8........5.6.54..8..42...1...5...6.....4....91.9.2.....").
puzzle(".....8.....1..7..39..53........5...1.9..6..2....8..7......8.3577..2............14").
puzzle("...1......25..9.....67.2.9........8.3.1....6..8.9....1..9....4....69.....7....61.").
puzzle("3.....6....7....146.5....7..........9.......18.27...35....18.9......9.467........").
