:- entry(nest(+integer, -term)).

nest(0, leaf) :- !.
nest(Depth, pair(Inner, Inner)) :- Less is Depth - 1, nest(Less, Inner).
