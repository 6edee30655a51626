% Lists of Key-Value pairs.

:- meta_predicate(map_list_to_pairs(2, +, -)).

pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs) -> '$unzip'(Pairs, Keys, Values)
    ;   nonvar(Keys) -> '$zip'(Keys, Values, Pairs)
    ;   same_length(Values, Keys), '$zip'(Keys, Values, Pairs)
    ).

'$unzip'([], [], []).
'$unzip'([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- '$unzip'(Pairs, Keys, Values).

'$zip'([], [], []).
'$zip'([Key|Keys], [Value|Values], [Key-Value|Pairs]) :- '$zip'(Keys, Values, Pairs).

pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :- pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :- pairs_values(Pairs, Values).

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

'$same_key'(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|Others], Next == Key
    ->  Values = [Value|More], '$same_key'(Others, Key, More, Rest)
    ;   Values = [], Rest = Pairs
    ).

transpose_pairs(Pairs, Transposed) :- '$unzip'(Pairs, Keys, Values), '$zip'(Values, Keys, Flipped), keysort(Flipped, Transposed).

map_list_to_pairs(Function, Values, Pairs) :- maplist(Function, Values, Keys), '$zip'(Keys, Values, Pairs).
