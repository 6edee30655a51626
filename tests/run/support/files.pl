% Runs goals on a file named scratch.

% Runs Goal with the current input on a file of these bytes, or of an atom's codes.
from(Content, Goal) :- from(Content, [], Goal).
from(Content, Options, Goal) :-
    ( atom(Content) -> atom_codes(Content, Bytes) ; Bytes = Content ),
    open(scratch, write, Out, [type(binary)]),
    forall(member(Byte, Bytes), put_byte(Out, Byte)),
    close(Out),
    open(scratch, read, In, [alias(source)|Options]),
    set_input(In),
    catch(( Goal -> Next = true ; Next = fail ), Ball, Next = throw(Ball)),
    close(In),
    call(Next).

% The bytes that Goal writes to the alias sink.
into(Mode, Options, Goal, Bytes) :-
    open(scratch, Mode, Out, [alias(sink)|Options]),
    catch(Goal, Ball, ( close(Out), throw(Ball) )),
    close(Out),
    open(scratch, read, In, [type(binary)]),
    all_of(get_byte(In), Bytes),
    close(In).

all_of(Get, Items) :- call(Get, Item), ( Item == -1 -> Items = [] ; Items = [Item|Rest], all_of(Get, Rest) ).
