main :- unknown_function(_), negative_bound(_), bare_comparisons(_, _), bad_set(_, _), bad_target(_).

unknown_function(X) :- X #= sqrt(X) + 1.
negative_bound(X) :- X:-3..2.
bare_comparisons(A, B) :- A #= 1 => B #= 2.
bad_set(X, Y) :- X $= between(1, Y).
bad_target(X) :- X + 1 $= 0..9.
