% Counts the ways to pay an amount in coins: one linear equation, with almost nothing to propagate.
:- initialization((main, halt)).

main :- findall(x, change(400), Found), length(Found, Count), write(Count), nl.

change(Amount) :-
    Coins = [A, B, C, D, E, F],
    fd_domain(Coins, 0, Amount),
    50*A + 20*B + 10*C + 5*D + 2*E + F #= Amount,
    fd_labeling(Coins).
