:- use_module(library(sockets)).

greet :- write(‘hello’).

range(X) :- X:-3..2.

implied(A, B) :- A #= 1 => B #= 2.

unfinished(a)
finished(b).

callable :- nl, 42.

/* never closed
