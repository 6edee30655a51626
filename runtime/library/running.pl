% Starting a program, and timing its goals.

:- meta_predicate(time(0)).
:- meta_predicate(call_with_time_limit(+, 0)).

main :- argument_list(Arguments), Goal = user:main(Arguments), call(Goal).

time(Goal) :-
    '$clocks'(Start),
    (   catch(call_det(Goal, IsLast), Ball, ( '$report_time'(Start), '$rethrow'(Ball) )),
        '$report_time'(Start),
        ( IsLast == true -> ! ; true )
    ;   '$report_time'(Start), fail
    ).

'$clocks'(Cpu-Wall) :- Cpu is cputime, get_time(Wall).

% In the gnu dialect a per cent sign in a format is a directive.
'$report_time'(Cpu-Wall) :-
    '$clocks'(CpuNow-WallNow),
    Used is CpuNow - Cpu,
    Passed is WallNow - Wall,
    format(user_error, '~w ~3f CPU in ~3f seconds~n', ['%', Used, Passed]).

call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  Limit is float(Seconds), setup_call_cleanup('$start_alarm'(Limit, Alarm), once(Goal), '$stop_alarm'(Alarm))
    ;   throw(time_limit_exceeded)
    ).
