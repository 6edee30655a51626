% The shortest schedule for building a five-span bridge. Given a file name, it draws the schedule there as SVG.
:- use_module(support/arguments).
:- use_module(support/svg).
:- initialization(main, main).

main([]) :- !, schedule(Plan, End), show(Plan, End).
main([File]) :- !, schedule(Plan, End), draw(File, Plan, End).
main(_) :- usage('[PICTURE.svg]').

% Plan is a list of task(Name, Start, Days).
schedule(Plan, End) :-
    findall(task(Name, _, Days), task(Name, Days, _), Plan),
    maplist(start_domain, Plan),
    findall(Rule, rule(Rule), Rules),
    maplist(obey(Plan), Rules),
    findall(One-Other, rivals(One, Other), Rivals),
    maplist(take_turns(Plan), Rivals, Orders),
    memberchk(task(stop, End, _), Plan),
    once(minimize(( label(Orders), indomain(End) ), End)),
    maplist(start_early, Plan).

start_domain(task(_, Start, _)) :- Start:0..120.

start_early(task(_, Start, _)) :- once(indomain(Start)).

obey(Plan, at(Name, Day)) :- memberchk(task(Name, Day, _), Plan).
obey(Plan, within(Days, One, Other)) :-
    moment(One, Plan, Start, Offset),
    moment(Other, Plan, OtherStart, OtherOffset),
    Start + Offset #=< OtherStart + OtherOffset + Days.

moment(begin(Name), Plan, Start, 0) :- memberchk(task(Name, Start, _), Plan).
moment(end(Name), Plan, Start, Days) :- memberchk(task(Name, Start, Days), Plan).

rivals(One, Other) :- resource(_, Names), append(_, [One|Others], Names), member(Other, Others).

take_turns(Plan, One-Other, IsLater) :-
    memberchk(task(One, Start, Days), Plan),
    memberchk(task(Other, OtherStart, OtherDays), Plan),
    IsLater #= (OtherStart + OtherDays #=< Start),
    IsLater # (Start + Days #=< OtherStart).

% within(Days, One, Other): the moment One comes at most Days after the moment Other.
rule(within(0, end(Name), begin(Later))) :- task(Name, _, Successors), member(Later, Successors).
rule(within(4, end(Concrete), end(Formwork))) :- pier(_, Formwork, Concrete, _).
rule(within(3, begin(Formwork), end(Ground))) :- pier(Ground, Formwork, _, _).
rule(within(-6, begin(ue), begin(Formwork))) :- pier(_, Formwork, _, _).
rule(within(2, end(Masonry), begin(ua))) :- pier(_, _, _, Masonry).
rule(at(l1, 30)).

pier(a1, s1, b1, m1). pier(a2, s2, b2, m2). pier(p1, s3, b3, m3).
pier(p2, s4, b4, m4). pier(a5, s5, b5, m5). pier(a6, s6, b6, m6).

resource(bulldozer, [v1, v2]).
resource(crane, [l1, t1, t2, t3, t4, t5]).
resource(bricklayers, [m1, m2, m3, m4, m5, m6]).
resource(carpenters, [s1, s2, s3, s4, s5, s6]).
resource('pile driver', [p1, p2]).
resource(excavator, [a1, a2, a3, a4, a5, a6]).
resource(mixer, [b1, b2, b3, b4, b5, b6]).

% task(Name, Days, Successors)
task(a1, 4, [s1]).        task(a2, 2, [s2]).        task(a3, 2, [p1]).
task(a4, 2, [p2]).        task(a5, 2, [s5]).        task(a6, 5, [s6]).
task(p1, 20, [s3]).       task(p2, 13, [s4]).       task(ue, 10, []).
task(s1, 8, [b1]).        task(s2, 4, [b2]).        task(s3, 4, [b3]).
task(s4, 4, [b4]).        task(s5, 4, [b5]).        task(s6, 10, [b6]).
task(b1, 1, [ab1]).       task(b2, 1, [ab2]).       task(b3, 1, [ab3]).
task(b4, 1, [ab4]).       task(b5, 1, [ab5]).       task(b6, 1, [ab6]).
task(ab1, 1, [m1]).       task(ab2, 1, [m2]).       task(ab3, 1, [m3]).
task(ab4, 1, [m4]).       task(ab5, 1, [m5]).       task(ab6, 1, [m6]).
task(m1, 16, [t1]).       task(m2, 8, [t1, t2]).    task(m3, 8, [t2, t3]).
task(m4, 8, [t3, t4]).    task(m5, 8, [t4, t5]).    task(m6, 20, [t5]).
task(l1, 2, [t1, t2, t3, t4, t5]).
task(t1, 12, [v1]).       task(t2, 12, [stop]).     task(t3, 12, [stop]).
task(t4, 12, [stop]).     task(t5, 12, [v2]).       task(ua, 10, [stop]).
task(v1, 15, [stop]).     task(v2, 10, [stop]).     task(stop, 0, []).

show(Plan, End) :-
    format("Finished in ~d days.~n", [End]),
    forall(resource(Resource, Names),
           (   findall(Start-Name, ( member(Name, Names), memberchk(task(Name, Start, _), Plan) ), Starts),
               keysort(Starts, Sorted),
               format("~w~t~12|~w~n", [Resource, Sorted])
           )).

draw(File, Plan, End) :-
    findall(Resource-Names, resource(Resource, Names), Rows),
    findall(Shape, ( nth0(Row, Rows, Resource-Names), row_shape(Plan, Row, Resource, Names, Shape) ), Shapes),
    length(Rows, Count),
    Bottom is 30 * Count + 15,
    findall(text(X, Bottom, Day), ( between(0, End, Day), Day mod 10 =:= 0, X is 90 + 8 * Day ), Days),
    append(Shapes, Days, All),
    Width is 100 + 8 * End, Height is Bottom + 15,
    write_svg(File, Width, Height, All).

row_shape(_, Row, Resource, _, text(45, Y, Resource)) :- Y is 30 * Row + 17.
row_shape(Plan, Row, _, Names, box(X, Y, Width, 24, Name)) :-
    member(Name, Names),
    memberchk(task(Name, Start, Days), Plan),
    X is 90 + 8 * Start, Y is 30 * Row + 5, Width is 8 * Days.
