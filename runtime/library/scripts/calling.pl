% How the library calls goals that are only known at run time.

'$call_in'(Module, Plain) :- Goal = Module:Plain, call(Goal).

% For library code that runs seldom, so that a program spends no time compiling it.
'$interpreted'(Goal) :- '$call_in'(system, Goal).

% For a goal of the program's own making. The compiler allows for whatever that could do.
'$call_data'(Module, Goal) :- '$call_in'(Module, Goal).

'$has_hook'(Module, Head) :- functor(Head, Name, Arity), '$predicates'(Module, Name, Arity, [_|_]).

% Fails if the program does not define the predicate.
'$call_hook'(Module, Goal) :- '$has_hook'(Module, Goal), '$call_in'(Module, Goal).
