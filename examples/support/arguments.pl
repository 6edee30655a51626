% The examples' command lines.
:- module(arguments, [size_argument/3, usage/1]).

% size_argument(+Arguments, +Default, -Size): the one optional argument, a positive integer.
size_argument([], Default, Default) :- !.
size_argument([Text], _, Size) :- atom_number(Text, Size), integer(Size), Size > 0, !.
size_argument(_, _, _) :- usage('[SIZE]').

usage(Arguments) :- format(user_error, "arguments: ~w~n", [Arguments]), halt(2).
