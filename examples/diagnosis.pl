% Finds the smallest sets of broken gates that explain why a ripple-carry adder gave a wrong sum.

main :-
    diagnose(2, 0 + 0 + 1, 2),
    diagnose(8, 100 + 27 + 0, 127),
    diagnose(8, 100 + 27 + 0, 135).

diagnose(Bits, X + Y + CarryIn, Observed) :-
    format("~d + ~d + ~d gave ~d:~n", [X, Y, CarryIn, Observed]),
    adder(0, Bits, X, Y, CarryIn, Observed, Gates),
    pairs_values(Gates, Broken),
    sum(Broken, #=, Count),
    forall(minimize(label(Broken), Count), show_broken(Gates)).

% Gates is a list of Name-Broken. A gate that is not broken obeys its truth table.
adder(Bits, Bits, 0, 0, Carry, Carry, []) :- !.
adder(Bit, Bits, Xs, Ys, In, Sums, [and1(Bit)-A1, and2(Bit)-A2, or(Bit)-O, xor1(Bit)-X1, xor2(Bit)-X2|Gates]) :-
    divmod(Xs, 2, XRest, X), divmod(Ys, 2, YRest, Y), divmod(Sums, 2, SumRest, Sum),
    ~X1 => (Either <=> X # Y),
    ~X2 => (Sum <=> Either # In),
    ~A1 => (Both <=> X /\ Y),
    ~A2 => (Passed <=> Either /\ In),
    ~O => (Out <=> Both \/ Passed),
    Next is Bit + 1,
    adder(Next, Bits, XRest, YRest, Out, SumRest, Gates).

show_broken(Gates) :-
    findall(Name, member(Name-1, Gates), Names),
    ( Names == [] -> format("  nothing is broken~n") ; format("  ~w~n", [Names]) ).
