% Backtracks through member/2 and nested structures: a logic puzzle, and a search of a timetable.
:- initialization((main, halt)).

main :-
    ( between(1, 100, _), street(_), fail ; street(Street) ),
    write(Street), nl,
    findall(x, (between(1, 4, _), journey(a, f, 0, [a], _)), All),
    length(All, Count),
    write(Count), nl.

street(Street) :-
    Street = [home(_, owner(dane, _), _), _, home(_, _, likes(milk, _)), _, _],
    member(home(red, owner(scot, _), _), Street),
    member(home(_, owner(greek, dog), _), Street),
    member(home(green, _, likes(coffee, _)), Street),
    member(home(_, owner(pole, _), likes(tea, _)), Street),
    left_of(home(white, _, _), home(green, _, _), Street),
    member(home(_, owner(_, snail), likes(_, chess)), Street),
    member(home(yellow, _, likes(_, golf)), Street),
    beside(home(_, _, likes(_, darts)), home(_, owner(_, fox), _), Street),
    beside(home(_, _, likes(_, golf)), home(_, owner(_, horse), _), Street),
    member(home(_, _, likes(juice, judo)), Street),
    member(home(_, owner(finn, _), likes(_, polo)), Street),
    beside(home(_, owner(dane, _), _), home(blue, _, _), Street),
    member(home(_, owner(_, zebra), _), Street),
    member(home(_, _, likes(water, _)), Street).

left_of(Left, Right, [Left, Right|_]).
left_of(Left, Right, [_|Homes]) :- left_of(Left, Right, Homes).

beside(One, Other, Street) :- left_of(One, Other, Street).
beside(One, Other, Street) :- left_of(Other, One, Street).

journey(Town, Town, _, _, []).
journey(From, To, Now, Seen, [Leaves|Legs]) :-
    timetable(Lines),
    member(line(stop(From), stop(Via), Trains), Lines),
    \+ member(Via, Seen),
    member(train(at(Leaves), at(Arrives)), Trains),
    Leaves >= Now,
    journey(Via, To, Arrives, [Via|Seen], Legs).

timetable([line(stop(a), stop(b), T), line(stop(a), stop(c), T), line(stop(b), stop(c), T), line(stop(c), stop(b), T),
           line(stop(b), stop(d), T), line(stop(c), stop(d), T), line(stop(c), stop(e), T), line(stop(d), stop(e), T),
           line(stop(e), stop(d), T), line(stop(d), stop(f), T), line(stop(e), stop(f), T), line(stop(e), stop(b), T)]) :-
    T = [train(at(1), at(2)), train(at(2), at(3)), train(at(3), at(4)), train(at(4), at(5)), train(at(5), at(6)),
         train(at(6), at(7)), train(at(7), at(8)), train(at(8), at(9)), train(at(9), at(10)), train(at(10), at(11)),
         train(at(11), at(12)), train(at(12), at(13)), train(at(13), at(14)), train(at(14), at(15))].
