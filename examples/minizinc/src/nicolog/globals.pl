% The global constraints that `mznlib` declares, with MiniZinc's meaning.

global(fzn_all_different_int(Xs)) :- all_different(Xs).
global(fzn_cumulative(Starts, Durations, Uses, Limit)) :-
    ( Starts == [] -> true ; Limit #>= 0 ),
    maplist(task, Starts, Durations, Uses, Tasks),
    share_resource(Tasks, Limit).
global(fzn_disjunctive(Starts, Durations)) :- disjunctive(lenient, Starts, Durations).
global(fzn_disjunctive_strict(Starts, Durations)) :- disjunctive(strict, Starts, Durations).
global(fzn_global_cardinality(Xs, Cover, Counts)) :-
    length(Xs, Length),
    Counts:0..Length,
    sum(Counts, #=<, Length),
    pairs_keys_values(Pairs, Cover, Counts),
    keysort(Pairs, Sorted),
    merge_counts(Sorted, Merged),
    pairs_keys(Merged, Keys),
    (   length(Keys, Size), maplist(is_covered(Size, Keys), Xs)
    ->  global_cardinality(Xs, Merged)
    ;   maplist(occurs(Xs), Merged)
    ).
global(nicolog_circuit(Successors, First)) :-
    % MiniZinc lets no node follow itself.
    Successors \= [_],
    length(Successors, Length),
    Shift is First - 1,
    maplist(shifted(Shift, Length), Successors, Nodes),
    ( Nodes == [] -> true ; circuit(Nodes) ).
global(nicolog_diffn(Xs, Ys, Widths, Heights)) :-
    maplist(rectangle, Xs, Ys, Widths, Heights, Rectangles),
    partition(has_area, Rectangles, Solid, Flat),
    disjoint2(Solid),
    keep_flat_apart(Flat, Solid).
global(nicolog_lex_lesseq(Xs, Ys)) :- lex_chain([Xs, Ys]).
global(nicolog_regular(Xs, Symbols, Transitions, Start, Accepting)) :-
    findall(Arc, transition(Symbols, Transitions, Arc), Arcs),
    length(Transitions, Cells),
    findall(sink(State), ( member(Low-High, Accepting), Last is min(High, max(Cells, Start)), between(Low, Last, State) ), Sinks),
    automaton(Xs, [source(Start)|Sinks], Arcs).
global(nicolog_table(Xs, Cells)) :- Xs = [_|_], rows(Cells, Xs, Rows), tuples_in([Xs], Rows).

task(Start, Duration, Use, task(Start, Duration, _, Use, _)) :- Duration #>= 0, Use #>= 0.

share_resource(Tasks, Limit) :-
    exclude(is_idle, Tasks, Busy),
    maplist(lasting, Busy, Lasting),
    cumulative(Lasting, [limit(Limit)]).

is_idle(task(_, Duration, _, Use, _)) :- ( Duration == 0 -> true ; Use == 0 ).

% cumulative/2 takes no duration of 0, so such a task lasts for one unit and uses nothing.
lasting(task(Start, Duration, _, Use, _), task(Start, Length, _, Load, _)) :-
    (   is_positive(Duration)
    ->  Length = Duration, Load = Use
    ;   Lasts:0..1,
        iff(compare(at_most, 1, Duration, 0), Lasts),
        extreme(max, [Duration, 1], Length),
        product(Use, Lasts, Load)
    ).

% A task of no duration may lie inside another only if the constraint is lenient.
disjunctive(Kind, Starts, Durations) :-
    maplist(unit_task, Starts, Durations, All),
    ( Kind == strict -> Tasks = All ; exclude(is_idle, All, Tasks) ),
    (   maplist(fixed_task, Tasks, FixedStarts, FixedDurations)
    ->  serialized(FixedStarts, FixedDurations)
    ;   share_resource(Tasks, 1),
        ( Kind == strict -> Ordered = Tasks ; include(surely_lasts, Tasks, Ordered) ),
        order_pairs(Ordered)
    ).

unit_task(Start, Duration, Task) :- task(Start, Duration, 1, Task).

fixed_task(task(Start, Duration, _, _, _), Start, Duration) :- integer(Duration).

surely_lasts(task(_, Duration, _, _, _)) :- is_positive(Duration).

order_pairs([]).
order_pairs([Task|Tasks]) :-
    order_pairs(Tasks),
    Task = task(Start, Duration, End, _, _),
    post(int_plus(Start, Duration, End)),
    maplist(one_precedes(Task), Tasks).

one_precedes(task(Start, _, End, _, _), task(OtherStart, _, OtherEnd, _, _)) :-
    (End #=< OtherStart) \/ (OtherEnd #=< Start).

merge_counts([], []).
merge_counts([Key-Count|Pairs], Merged) :-
    ( Pairs = [Key-Same|_] -> Count = Same, Merged = Rest ; Merged = [Key-Count|Rest] ),
    merge_counts(Pairs, Rest).

is_covered(Size, Keys, X) :- has_at_most(Size, X), values(X, Values), ord_subset(Values, Keys).

occurs(Xs, Value-Count) :- fd_exactly(Count, Xs, Value).

% The projections pass on holes. The equation tells the learning solver that the two variables are one.
shifted(Shift, Length, Successor, Node) :-
    (   Shift == 0
    ->  Node = Successor
    ;   Node:1..Length,
        Successor #= Node + Shift,
        Successor $= dom(Node) + Shift,
        Node $= dom(Successor) - Shift
    ).

rectangle(X, Y, Width, Height, rectangle(X, Width, Y, Height)).

has_area(rectangle(_, Width, _, Height)) :- is_positive(Width), is_positive(Height).

% disjoint2/1 keeps a rectangle without area off some edges of the others, where MiniZinc allows it.
keep_flat_apart([], _).
keep_flat_apart([Flat|Flats], Others) :- maplist(apart(Flat), Others), keep_flat_apart(Flats, [Flat|Others]).

apart(rectangle(X, Width, Y, Height), rectangle(U, Breadth, V, Depth)) :-
    maplist(ends_by, [X, U, Y, V], [Width, Breadth, Height, Depth], [U, X, V, Y], Ways),
    holds(any(Ways, [])).

ends_by(Position, Size, Later, B) :- B:0..1, iff(linear(at_most, [1, 1], [Position, Size], Later), B).

% The table has a row for each state and a column for each symbol, and 0 where there is no way on.
transition(Symbols, Transitions, arc(From, Symbol, To)) :-
    Symbols > 0,
    nth0(Cell, Transitions, To),
    To > 0,
    From is Cell // Symbols + 1,
    Symbol is Cell mod Symbols + 1.

rows([], _, []).
rows([Cell|Cells], Xs, [Row|Rows]) :- same_length(Xs, Row), append(Row, Rest, [Cell|Cells]), rows(Rest, Xs, Rows).
