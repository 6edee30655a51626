% Twenty-five clauses of the usual sorts. A large program is made of copies, each with its number in place of 1234.
hash_1234([], Hash, Hash).
hash_1234([X|Xs], SoFar, Hash) :- Next is (SoFar * 31 + X) mod (1234 + 7), hash_1234(Xs, Next, Hash).

insert_1234(nil, Key, t(nil, Key, nil)).
insert_1234(t(Left, Own, Right), Key, t(New, Own, Right)) :- Key @< Own, !, insert_1234(Left, Key, New).
insert_1234(t(Left, Own, Right), Key, t(Left, Own, New)) :- Key @> Own, !, insert_1234(Right, Key, New).
insert_1234(Tree, _, Tree).

value_1234(number(X), _, X).
value_1234(name(Name), Scope, X) :- memberchk(Name = X, Scope).
value_1234(A + B, Scope, X) :- value_1234(A, Scope, P), value_1234(B, Scope, Q), X is P + Q + 1234.
value_1234(if(Test, A, B), Scope, X) :-
    value_1234(Test, Scope, Truth),
    ( Truth =:= 0 -> value_1234(B, Scope, X) ; value_1234(A, Scope, X) ).

sum_1234(Sum) --> term_1234(First), rest_1234(First, Sum).
rest_1234(SoFar, Sum) --> [+], !, term_1234(Term), { Next is SoFar + Term }, rest_1234(Next, Sum).
rest_1234(Sum, Sum) --> [].
term_1234(Number) --> [Number], { number(Number) }, !.
term_1234(Sum) --> ['('], sum_1234(Sum), [')'].

kind_1234(X, Kind) :- ( var(X) -> Kind = unknown ; integer(X), X > 1234 -> Kind = big(X) ; Kind = other ).
kinds_1234(Xs, Sorted) :- findall(Kind, ( member(X, Xs), kind_1234(X, Kind) ), Kinds), msort(Kinds, Sorted).

price_1234(red, 1234).
price_1234(green, 2).
dearest_1234(Colour) :- price_1234(Colour, Price), \+ ( price_1234(_, Other), Other > Price ).

rising_1234([_]).
rising_1234([X, Y|Ys]) :- X + 1234 #< Y, rising_1234([Y|Ys]).
model_1234(Xs) :- Xs = [A, B, C], Xs:0..9999, rising_1234(Xs), A + 2*B #= C, once(label(Xs)).

run(1234, [Hash, Tree, Value, Sum, Kinds, Colour, Xs]) :-
    hash_1234([1, 2, 3], 0, Hash),
    insert_1234(t(nil, 5, nil), 1234, Tree),
    value_1234(if(number(1), name(a) + number(2), number(0)), [a = 4], Value),
    phrase(sum_1234(Sum), [1, +, '(', 2, +, 3, ')']),
    kinds_1234([a, 1000, _], Kinds),
    dearest_1234(Colour),
    model_1234(Xs).
run(1234, none).
