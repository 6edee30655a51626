main :- X in 1..3, label([X]), writeln(X).
