% Awkward names are only data, and large clauses and terms mean what small ones do.
:- initialization(main).

main :-
    forall(name(Name), ( atom_length(Name, Length), writeq(Name-Length), nl )),
    'fn main() { */ }'(Self), post(Post), writeq(Self-Post), nl,
    findall(Last, long(0, Last), Lasts), writeq(Lasts), nl,
    pattern(a, Z, Row), Z = z, numbervars(Row, 0, _), writeq(Row), nl,
    ( pattern(First, y, Row) -> true ; pattern(First, z, Row) ), writeq(First), nl.

name('"quoted" \\ \'text\'').
name('two\nlines\r').
name('\0\').
name('\x202E\reversed').
name('żółw').
name('').
name('{}').
name(match).

'fn main() { */ }'(Self) :- Type = 'r#"', Żółw = Type, Self = Żółw.

post(Post) :- Post = e.

step(X, Y) :- Y is X + 1.

choose(1).
choose(2).
choose(3).

long(V0, Last) :-
    step(V0, V1), step(V1, V2), step(V2, V3), step(V3, V4), step(V4, V5), step(V5, V6), step(V6, V7), step(V7, V8),
    step(V8, V9), step(V9, V10), step(V10, V11), step(V11, V12), step(V12, V13), step(V13, V14), step(V14, V15),
    step(V15, V16), step(V16, V17), step(V17, V18), step(V18, V19), step(V19, V20), step(V20, V21), step(V21, V22),
    step(V22, V23), step(V23, V24), step(V24, V25), step(V25, V26), step(V26, V27), step(V27, V28), step(V28, V29),
    step(V29, V30), step(V30, V31), step(V31, V32), step(V32, V33), step(V33, V34), step(V34, V35), step(V35, V36),
    step(V36, V37), step(V37, V38), step(V38, V39), step(V39, V40), choose(A), A > 1, !, step(V40, V41),
    step(V41, V42), step(V42, V43), step(V43, V44), step(V44, V45), step(V45, V46), step(V46, V47), step(V47, V48),
    step(V48, V49), step(V49, V50), step(V50, V51), step(V51, V52), step(V52, V53), step(V53, V54), step(V54, V55),
    step(V55, V56), step(V56, V57), step(V57, V58), step(V58, V59), step(V59, V60), step(V60, V61), step(V61, V62),
    step(V62, V63), step(V63, V64), step(V64, V65), step(V65, V66), step(V66, V67), step(V67, V68), step(V68, V69),
    step(V69, V70), choose(B),
    Last = V70-A-B.
long(_, never).

pattern(A, Z, [A,
    c(0, _), c(1, _), c(2, _), c(3, _), c(4, _), c(5, _), c(6, _), c(7, _), c(8, _), c(9, _), c(10, _), c(11, _),
    c(12, _), c(13, _), c(14, _), c(15, _), c(16, _), c(17, _), c(18, _), c(19, _), Inner, Inner, f(Z)]).
