:- include(shared).
:- op(700, xfx, likes).
:- dynamic lookup/2, seen/1.
:- initialization(write(started)).

:- entry(echo_all(+integer, +float, +boolean, +atom, +string, +term, -integer, -float, -boolean, -atom, -string, -term)).
echo_all(I, F, B, A, S, T, I, F, B, A, S, T) :- integer(I), float(F), atom(B), atom(A), string(S).

:- entry(reverse_rows(+list(list(atom)), -list(list(atom)))).
reverse_rows(Rows, Reversed) :- maplist(reverse, Rows, Reversed).

:- entry(type(+term, -term)).
type(Term, Term).

:- entry(self(-integer)).
self(Integer) :- Integer : 1..3.

:- entry(machine).
machine.

:- entry(digit(+integer)).
:- entry(digit(+integer, -integer)).
digit(Digit) :- between(0, 9, Digit).
digit(Number, Digit) :- number_codes(Number, Codes), member(Code, Codes), Digit is Code - 0'0.

:- entry(total(+list(atom), -integer)).
total(Keys, Total) :- maplist(lookup, Keys, Values), sum_list(Values, Total).

ann likes tea.

grow(List) :- grow([x|List]), length(List, _).

:- entry('Ok'(+integer)).
'Ok'(_).
