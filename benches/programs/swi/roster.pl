% A fortnight of day (1), night (2) and free (3) shifts for seven nurses, with rules on sequences.
:- module(roster, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    matrix(7, 14, 1..3, Nurses),
    maplist(lawful, Nurses),
    transpose(Nurses, Days),
    maplist([Day]>>global_cardinality(Day, [1-3, 2-2, 3-2]), Days),
    maplist([Row]>>(Nights in 3..5, count_of(2, Row, Nights)), Nurses),
    append(Days, Shifts),
    once(label(Shifts)),
    forall(nth1(I, Nurses, Row),
           (maplist([S, C]>>nth1(S, `dn-`, C), Row, Codes), format("nurse ~d  ~s~n", [I, Codes]))).

% A day off in every four, and no three nights running.
lawful(Shifts) :-
    automaton(Shifts, [source(rested), sink(rested), sink(d1), sink(n1), sink(d2), sink(n2), sink(tired)],
              [arc(rested,1,d1), arc(rested,2,n1), arc(rested,3,rested), arc(d1,1,d2), arc(d1,2,d2), arc(d1,3,rested),
               arc(n1,1,d2), arc(n1,2,n2), arc(n1,3,rested), arc(d2,1,tired), arc(d2,2,tired), arc(d2,3,rested),
               arc(n2,1,tired), arc(n2,3,rested), arc(tired,3,rested)]).
