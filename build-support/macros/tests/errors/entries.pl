:- entry('next day'(+integer)).
'next day'(_).

:- entry(double(+integer, -integer)).
:- entry(double(-integer, +integer)).
double(X, Y) :- Y is 2 * X.
