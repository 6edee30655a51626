:- foreign(gcd(+integer, +integer, -integer)).
:- foreign(root(+float, -float), [fct_name(square_root)]).
:- foreign(after_dash(+atom, -atom)).
:- foreign(match(-integer)).
:- foreign(say(+atom), [return(none)]).

main :-
    forall(case(Goal), try(Goal)),
    write(before), say(' between '), write(after), nl.

case(gcd(12, 18, _)).
case(gcd(12, 18, 5)).
case(gcd(0, 0, _)).
case(gcd(9223372036854775807, 0, _)).
case(gcd(9223372036854775808, 0, _)).
case(gcd(a, 1, _)).
case(gcd(_, 1, _)).
case(root(2.25, _)).
case(root(16, _)).
case(root(-1, _)).
case(after_dash('grün-weiß', _)).
case(after_dash(plain, _)).
case(after_dash('nul\0\', _)).
case(match(_)).

try(Goal) :-
    catch((Goal -> print(Goal) ; write(no)), error(Error, _), print(Error)),
    nl.
