% Searches random models that are large enough for each of the solver's shortcuts, and prints a digest of the domains.
:- initialization(main, main).

main([SeedText, CasesText]) :-
    atom_number(SeedText, Seed),
    atom_number(CasesText, Cases),
    set_random(seed(Seed)),
    forall(( between(1, Cases, Case), member(Kind, [crowd, distinct, circuit, sums, ranking, many(equation), many(formula)]) ),
           ( format("~ncase ~d, ~w:", [Case, Kind]), ignore(show(Kind)) )).

show(ranking) :-
    !,
    variables(2100, 60, 6, Variables),
    links(Variables),
    random_member(Selection, [ff, ffc, min, max]),
    forall(limit(3, labeling([Selection], Variables)), digest(Variables)).
show(many(Kind)) :- !, forall(between(1, 400, _), ( nl, ignore(show(Kind)) )).
show(Kind) :- model(Kind, Variables), forall(limit(12, walk(40, Variables)), digest(Variables)).

model(crowd, Variables) :- variables(260, 400, 200, Variables), all_different(Variables).
model(distinct, Variables) :- near_places(90, Variables), all_distinct(Variables).
model(circuit, Variables) :- near_places(70, Variables), circuit(Variables).
model(sums, Variables) :-
    variables(40, 1, 2, Variables),
    maplist([Variable, Low]>>fd_inf(Variable, Low), Variables, Lows),
    length(Factors, 40),
    maplist([Factor]>>random_member(Factor, [1, 1, 1, 2]), Factors),
    scalar_product(Factors, Lows, #=, Least),
    random_between(2, 9, Slack),
    Total is Least + Slack,
    random_member(Relation, [#=, #=<]),
    scalar_product(Factors, Variables, Relation, Total).
model(equation, Variables) :-
    Variables = [_, _, _, _, _],
    maplist(signed, Variables),
    maplist([Factor]>>random_between(-30, 30, Factor), [K, L, M]),
    random_between(1, 8, Form),
    equation(Form, Variables, K, L, M).
model(formula, Variables) :-
    variables(4, 4, 9, Numbers),
    Flags = [_, _],
    Flags:0..1,
    append(Flags, Numbers, Variables),
    maplist([Variable]>>( random_between(2, 9, Hole), Variable #\= Hole ), Numbers),
    random_member(Depths, [[0, 1], [1, 1], [1, 2], [3]]),
    maplist(formula(Flags, Numbers), Depths, Formulas),
    maplist(call, Formulas).

formula(_, Numbers, 0, Formula) :-
    !,
    maplist(random_member_of(Numbers), [X, Y, Z]),
    random_between(2, 6, K),
    random_member(Sides, [[X, K], [X, K], [X, Y], [X, Y], [X + K, Y], [X + Y, Z + K], [2 * X, 3 * Y], [X * Y, K]]),
    random_member(Relation, [#=, #\=, #<, #=<, #>=]),
    Formula =.. [Relation|Sides].
formula(Flags, Numbers, Depth, Formula) :-
    random_member(Formula, [A \/ B, A \/ B, A /\ B, (A => B), (A <=> B), A # B, ~A \/ B]),
    maplist(part(Flags, Numbers, Depth), [A, B]).

part(Flags, Numbers, Depth, Part) :-
    ( maybe(0.25) -> random_member(Part, Flags) ; Less is Depth - 1, formula(Flags, Numbers, Less, Part) ).

random_member_of(List, Member) :- random_member(Member, List).

equation(1, [A, B, C, D, _], _, _, M) :- A * D #= B * C + M.
equation(2, [A, B, C, D, E], K, _, _) :- A * B + K * C + D * E #= 7.
equation(3, [A, B, _, _, _], K, L, M) :- K * A + L * B #= M.
equation(4, [A, B, C, _, _], _, _, M) :- 12 * A - 7 * B + 4 * C #= M.
equation(5, [A, B, C, _, _], K, L, M) :- scalar_product([K, L, 5], [A, B, C], #=, M).
equation(6, [A, B, C, D, E], _, _, M) :- A * B * C #= 9 * D * E + M.
equation(7, [A, B, C, D, _], _, _, M) :- Goal =.. [#=, A * B + M, C * D], call(Goal).
equation(8, [A, B, C, _, _], K, _, M) :- products(A, B, A, C, K, M).

% It is given one variable twice.
products(A, B, C, D, K, M) :- A * B + C * D + K #= M.

signed(Variable) :-
    random_between(-60, 5, Low),
    random_between(10, 60, High),
    random_between(Low, High, Hole),
    Variable:Low..High,
    ( maybe -> Variable #\= Hole ; true ).

% Each starts at most at Latest, and has at most Width more values.
variables(Count, Latest, Width, Variables) :- length(Variables, Count), maplist(variable(Latest, Width), Variables).

variable(Latest, Width, Variable) :-
    random_between(0, Latest, Low),
    random_between(1, Width, More),
    High is Low + More,
    Variable:Low..High.

% Each may be the next place round a ring, or one of a few before and after it.
near_places(Count, Variables) :- numlist(1, Count, Places), maplist(near_place(Count), Places, Variables).

near_place(Count, Place, Variable) :-
    findall(Value, ( between(-2, 4, Step), ( Step =:= 1 -> true ; maybe ), Value is (Place + Step - 1) mod Count + 1 ), Values),
    list_to_fdset(Values, Set),
    in_set(Variable, Set).

links([_]).
links([X, Y|Rest]) :- X #\= Y, X + 1 #\= Y, links([Y|Rest]).

% Gives a variable one of its bounds or a value between them, or takes that away.
walk(0, _) :- !.
walk(Steps, Variables) :-
    random_member(Variable, Variables),
    fd_inf(Variable, Low),
    fd_sup(Variable, High),
    random_between(Low, High, Inside),
    random_member(Value, [Low, High, Inside]),
    random_permutation([Variable = Value, Variable #\= Value], Changes),
    member(Change, Changes),
    call(Change),
    ( Steps mod 2 =:= 0 -> digest(Variables) ; true ),
    Left is Steps - 1,
    walk(Left, Variables).

digest(Variables) :- maplist(fd_dom, Variables, Domains), term_hash(Domains, Hash), format(" ~d", [Hash]).
