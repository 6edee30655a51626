% A grid is its 81 cells, row by row. In the clues, 0 is an empty cell.
:- entry(solve(+list(integer), -list(integer))).

solve(Clues, Cells) :-
    length(Cells, 81),
    Cells : 1..9,
    maplist(clue, Clues, Cells),
    differences(Cells, 0),
    labelff(Cells).

clue(Clue, Cell) :- ( Clue =:= 0 -> true ; Cell = Clue ).

differences([], _).
differences([Cell|Cells], Place) :-
    Next is Place + 1,
    differs(Cells, Next, Cell, Place),
    differences(Cells, Next).

differs([], _, _, _).
differs([Other|Others], There, Cell, Here) :-
    ( share_a_unit(Here, There) -> Cell #/= Other ; true ),
    Next is There + 1,
    differs(Others, Next, Cell, Here).

share_a_unit(A, B) :- A // 9 =:= B // 9.
share_a_unit(A, B) :- A mod 9 =:= B mod 9.
share_a_unit(A, B) :- A // 27 =:= B // 27, A mod 9 // 3 =:= B mod 9 // 3.
