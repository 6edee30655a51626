% SEND + MORE = MONEY, where each letter stands for a different digit.

main :-
    puzzle(Send, More, Money),
    format("~t~d~7|~n+~t~d~7|~n~`-t~7|~n~t~d~7|~n", [Send, More, Money]).

puzzle(Send, More, Money) :-
    Digits = [S, E, N, D, M, O, R, Y],
    Digits:0..9,
    [S, M]:1..9,
    all_different(Digits),
    Send #= 1000*S + 100*E + 10*N + D,
    More #= 1000*M + 100*O + 10*R + E,
    Money #= 10000*M + 1000*O + 100*N + 10*E + Y,
    Send + More #= Money,
    label(Digits).
