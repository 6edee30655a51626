% Dates in the Gregorian calendar: date(Year, Month, Day, Hour, Minute, Second, SecondsWestOfUtc, Zone, IsSummerTime).

stamp_date_time(Stamp, Date, Zone) :-
    must_be(number, Stamp),
    (   Zone == local -> Whole is floor(Stamp), '$local_zone'(Whole, Offset, Name, IsSummer)
    ;   Zone == 'UTC' -> Offset = 0, Name = 'UTC', IsSummer = (-)
    ;   must_be(integer, Zone), Offset = Zone, Name = (-), IsSummer = (-)
    ),
    Local is floor(Stamp) - Offset,
    divmod(Local, 86400, Days, InDay),
    '$day_date'(Days, Year, Month, Day),
    Hour is InDay // 3600,
    Minute is InDay // 60 mod 60,
    Second is float(InDay mod 60 + (Stamp - floor(Stamp))),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, IsSummer).

date_time_stamp(Date, Stamp) :-
    (   var(Date) -> instantiation_error(Date)
    ;   Date = date(Year, Month, Day) -> date_time_stamp(date(Year, Month, Day, 0, 0, 0, _, _, _), Stamp)
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, IsSummer)
    ->  '$date_day'(Year, Month, Day, Days),
        maplist('$or_zero', [Hour, Minute, Second], [H, M, S]),
        Local is Days * 86400 + H * 3600 + M * 60,
        ( var(Offset) -> '$zone_at_local_time'(Local, Offset, Name, IsSummer) ; true ),
        Stamp is float(Local + Offset + S)
    ;   type_error(time, Date)
    ).

'$or_zero'(Given, Value) :- ( var(Given) -> Value = 0 ; Value = Given ).

% The first look finds the offset to within a change of the clocks, and the second the one in force.
'$zone_at_local_time'(Local, Offset, Name, IsSummer) :-
    (   Name == 'UTC'
    ->  Offset = 0, Summer = false
    ;   '$local_zone'(Local, Near, _, _), Stamp is Local + Near, '$local_zone'(Stamp, Offset, Found, Summer), ignore(Name = Found)
    ),
    ignore(IsSummer = Summer).

% Days since 1970. Years are counted from March, which puts the leap day last. A month or a day may be out of range.
'$date_day'(Year, Month, Day, Days) :-
    maplist(must_be(integer), [Year, Month, Day]),
    divmod(12 * Year + Month - 3, 12, Years, Months),
    Days is 365 * Years + Years div 4 - Years div 100 + Years div 400 + (153 * Months + 2) // 5 + Day - 719469.

'$day_date'(Days, Year, Month, Day) :-
    divmod(4 * (Days + 719468) + 3, 146097, Centuries, InCentury),
    divmod(InCentury // 4 * 4 + 3, 1461, Years, InYear),
    divmod(InYear // 4 * 5 + 2, 153, Months, InMonth),
    Year is 100 * Centuries + Years + Months // 10,
    Month is (Months + 2) mod 12 + 1,
    Day is InMonth // 5 + 1.

day_of_the_week(date(Year, Month, Day), Weekday) :- '$date_day'(Year, Month, Day, Days), Weekday is (Days + 3) mod 7 + 1.

day_of_the_year(date(Year, Month, Day), Count) :- '$date_day'(Year, Month, Day, Days), '$date_day'(Year, 1, 0, Start), Count is Days - Start.

date_time_value(Key, date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, IsSummer), Value) :-
    Pairs = [year-Year, month-Month, day-Day, hour-Hour, minute-Minute, second-Second, utc_offset-Offset, time_zone-Zone,
             daylight_saving-IsSummer, date-date(Year, Month, Day), time-time(Hour, Minute, Second)],
    ( nonvar(Key) -> memberchk(Key-Found, Pairs) ; member(Key-Found, Pairs) ),
    Found \== (-),
    Value = Found.

'$month_name'(Month, Name) :-
    nth1(Month, ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December'], Name).

parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :- atom_codes(Text, Codes), once('$written_date'(Format, Date, Codes, [])), date_time_stamp(Date, Stamp).

'$written_date'(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    '$date_field'(4, 0-9999, Year), ( "-" ; [] ), '$iso_day'(Year, Month, Day),
    ( ( "T" ; " " ), '$written_time'(Hour, Minute, Second), '$written_offset'(Offset) ; { Offset = 0 } ).
'$written_date'(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    [_, _, _], ",", whites, integer(Day), whites, [A, B, C], whites, integer(Year), whites,
    { between(1, 31, Day), atom_codes(Short, [A, B, C]), '$month_name'(Month, Name), sub_atom(Name, 0, 3, _, Short) },
    '$written_time'(Hour, Minute, Second), whites, ( "GMT", { Offset = 0 } ; '$written_offset'(Offset) ).

'$iso_day'(_, Month, Day) --> '$date_field'(2, 1-12, Month), ( "-" ; [] ), '$date_field'(2, 1-31, Day).
'$iso_day'(_, 1, Day) --> '$date_field'(3, 1-366, Day).
'$iso_day'(_, Month, 1) --> '$date_field'(2, 1-12, Month).
'$iso_day'(Year, 1, Day) -->
    "W", '$date_field'(2, 1-53, Week), ( ( "-" ; [] ), '$date_field'(1, 1-7, Weekday) ; { Weekday = 1 } ),
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 7 * Week + Weekday - Fourth - 3 }.

'$written_time'(Hour, Minute, Second) -->
    '$date_field'(2, 0-24, Hour),
    ( ( ":" ; [] ), '$date_field'(2, 0-59, Minute), ( ( ":" ; [] ), '$date_field'(2, 0-60, Whole), '$written_fraction'(Part), { Second is Whole + Part } ; [] ) ; [] ).

'$written_fraction'(Part) --> ( ( "." ; "," ), digits([Digit|Digits]), { number_codes(Part, [0'0, 0'., Digit|Digits]) } ; { Part = 0 } ).

'$written_offset'(0) --> "Z".
'$written_offset'(Offset) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ), '$date_field'(2, 0-24, Hours), ( ( ":" ; [] ), '$date_field'(2, 0-59, Minutes) ; { Minutes = 0 } ),
    { Offset is Sign * (3600 * Hours + 60 * Minutes) }.
'$written_offset'(_) --> [].

% A number of exactly so many digits, within a range.
'$date_field'(Count, Low-High, Number, Codes, Rest) :-
    length(Digits, Count), append(Digits, Rest, Codes), digits(_, Digits, []), number_codes(Number, Digits),
    between(Low, High, Number).
