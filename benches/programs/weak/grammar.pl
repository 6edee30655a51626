% Finds every parse of some ambiguous sentences, with a grammar that has agreement and a lexicon.
:- initialization((main, halt)).

main :- ( between(1, 1000, _), parses(_), fail ; parses(Counts) ), write(Counts), nl.

parses(Counts) :- findall(Count, (text(Words), findall(x, sentence(_, Words, []), All), length(All, Count)), Counts).

text([the, old, farmer, sees, a, quick, horse, in, the, field, near, the, river, with, two, ladders]).
text([many, sailors, that, follow, the, boat, paint, the, dark, tower, on, the, island, and, the, doctor, helps, them]).
text([does, every, child, who, visits, the, market, find, a, very, small, basket, under, the, table, by, the, window]).
text([she, says, that, the, dogs, and, the, cats, often, chase, some, birds, in, the, garden, behind, the, castle]).
text([which, letter, will, the, quiet, teacher, in, the, village, open, with, a, kettle, near, a, candle]).

sentence(Tree) --> main_clause(First), more_clauses(First, Tree).
sentence(ask(Subject, Action)) --> auxiliary(Number), noun_phrase(Number, subject, Subject), verb_phrase(plural, whole, Action).
sentence(which(Noun, Subject, Action)) -->
    [which], nominal(_, Noun), auxiliary(Number), noun_phrase(Number, subject, Subject), verb_phrase(plural, gap, Action).
sentence(order(Action)) --> verb_phrase(plural, whole, Action).

more_clauses(Tree, Tree) --> [].
more_clauses(First, joined(Word, First, Rest)) --> conjunction(Word), sentence(Rest).

main_clause(does(Subject, Action)) --> noun_phrase(Number, subject, Subject), verb_phrase(Number, whole, Action).

noun_phrase(Number, Case, Tree) --> simple_phrase(Number, Case, Tree).
noun_phrase(plural, Case, both(Left, Right)) --> simple_phrase(_, Case, Left), [and], noun_phrase(_, Case, Right).

simple_phrase(Number, _, thing(Word, Noun, More)) --> determiner(Number, Word), nominal(Number, Noun), modifiers(Number, More).
simple_phrase(plural, _, things(Noun, More)) --> nominal(plural, Noun), modifiers(plural, More).
simple_phrase(Number, Case, pronoun(Word)) --> [Word], { pronoun(Word, Number, Case) }.

nominal(Number, Noun) --> [Word], { noun_form(Word, Number, Noun) }.
nominal(Number, such(Quality, Noun)) --> quality(Quality), nominal(Number, Noun).

quality(Word) --> [Word], { adjective(Word) }.
quality(very(Quality)) --> [very], quality(Quality).

modifiers(_, []) --> [].
modifiers(Number, [Place|More]) --> place(Place), modifiers(Number, More).
modifiers(Number, [that(Action)]) --> relative, verb_phrase(Number, whole, Action).
modifiers(_, [whom(Subject, Action)]) --> relative, noun_phrase(Number, subject, Subject), verb_phrase(Number, gap, Action).

verb_phrase(Number, whole, act(Verb, Object, Places)) --> verb(Number, Verb), noun_phrase(_, object, Object), places(Places).
verb_phrase(Number, gap, act(Verb, gap, Places)) --> verb(Number, Verb), places(Places).
verb_phrase(singular, whole, says(Tree)) --> [says, that], main_clause(Tree).
verb_phrase(Number, Gap, how(Word, Action)) --> adverb(Word), verb_phrase(Number, Gap, Action).

verb(Number, Verb) --> [Word], { verb_form(Word, Number, Verb) }.

places([]) --> [].
places([Place|Places]) --> place(Place), places(Places).

place(at(Word, Object)) --> preposition(Word), noun_phrase(_, object, Object).

noun_form(Word, singular, Word) :- noun(Word, _).
noun_form(Word, plural, Noun) :- noun(Noun, Word).

verb_form(Word, plural, Word) :- verb(Word, _).
verb_form(Word, singular, Verb) :- verb(Verb, Word).

relative --> [that].  relative --> [who].
auxiliary(singular) --> [does].  auxiliary(plural) --> [do].  auxiliary(_) --> [will].
conjunction(and) --> [and].  conjunction(but) --> [but].  conjunction(or) --> [or].  conjunction(while) --> [while].
adverb(often) --> [often].  adverb(never) --> [never].  adverb(always) --> [always].  adverb(seldom) --> [seldom].
preposition(in) --> [in].  preposition(on) --> [on].  preposition(near) --> [near].  preposition(with) --> [with].
preposition(under) --> [under].  preposition(by) --> [by].  preposition(behind) --> [behind].
preposition(over) --> [over].  preposition(beside) --> [beside].  preposition(from) --> [from].
determiner(_, the) --> [the].  determiner(_, some) --> [some].  determiner(singular, a) --> [a].
determiner(singular, every) --> [every].  determiner(singular, this) --> [this].  determiner(plural, many) --> [many].
determiner(plural, two) --> [two].  determiner(plural, these) --> [these].

pronoun(she, singular, subject).  pronoun(her, singular, object).  pronoun(he, singular, subject).
pronoun(him, singular, object).  pronoun(they, plural, subject).  pronoun(them, plural, object).
pronoun(it, singular, _).
adjective(old).  adjective(young).  adjective(red).  adjective(green).  adjective(small).  adjective(large).
adjective(quiet).  adjective(loud).  adjective(quick).  adjective(slow).  adjective(warm).  adjective(cold).
adjective(heavy).  adjective(light).  adjective(bright).  adjective(dark).
noun(cat, cats).  noun(dog, dogs).  noun(bird, birds).  noun(fish, fishes).  noun(horse, horses).
noun(child, children).  noun(farmer, farmers).  noun(teacher, teachers).  noun(doctor, doctors).
noun(sailor, sailors).  noun(river, rivers).  noun(bridge, bridges).  noun(garden, gardens).  noun(market, markets).
noun(window, windows).  noun(letter, letters).  noun(table, tables).  noun(kettle, kettles).  noun(ladder, ladders).
noun(engine, engines).  noun(hill, hills).  noun(road, roads).  noun(boat, boats).  noun(tower, towers).
noun(field, fields).  noun(forest, forests).  noun(island, islands).  noun(castle, castles).  noun(village, villages).
noun(basket, baskets).  noun(candle, candles).  noun(mirror, mirrors).  noun(pocket, pockets).  noun(saddle, saddles).
noun(shovel, shovels).  noun(ticket, tickets).  noun(wagon, wagons).  noun(whistle, whistles).
verb(see, sees).  verb(chase, chases).  verb(follow, follows).  verb(find, finds).  verb(paint, paints).
verb(watch, watches).  verb(help, helps).  verb(visit, visits).  verb(call, calls).  verb(lift, lifts).
verb(pull, pulls).  verb(push, pushes).  verb(hear, hears).  verb(meet, meets).  verb(open, opens).
verb(mend, mends).
