% Pictures made of labelled boxes.
:- module(svg, [write_svg/4]).

% write_svg(+File, +Width, +Height, +Shapes), each shape a box(X, Y, Width, Height, Label) or a text(X, Y, Label).
write_svg(File, Width, Height, Shapes) :-
    setup_call_cleanup(open(File, write, Out), picture(Out, Width, Height, Shapes), close(Out)).

picture(Out, Width, Height, Shapes) :-
    format(Out, '<svg xmlns="http://www.w3.org/2000/svg" width="~d" height="~d" ', [Width, Height]),
    format(Out, 'font-family="sans-serif" text-anchor="middle">~n', []),
    format(Out, '<rect width="100%" height="100%" fill="white"/>~n', []),
    forall(nth0(Index, Shapes, Shape), shape(Shape, Index, Out)),
    format(Out, '</svg>~n', []).

shape(box(X, Y, Width, Height, Label), Index, Out) :-
    Hue is Index * 47 mod 360,
    format(Out, '<rect x="~d" y="~d" width="~d" height="~d" fill="hsl(~d,55%,78%)" stroke="#333"/>~n',
           [X, Y, Width, Height, Hue]),
    atom_length(Label, Letters),
    Size is min(16, min(Height - 1, 3 * Width // (2 * Letters))),
    text(Out, X + Width // 2, Y + Height // 2, Size, Label).
shape(text(X, Y, Label), _, Out) :- text(Out, X, Y, 13, Label).

text(Out, Across, Down, Size, Label) :-
    X is Across,
    Y is Down + Size // 3,
    format(Out, '<text x="~d" y="~d" font-size="~d">~w</text>~n', [X, Y, Size, Label]).
