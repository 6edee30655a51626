% Taking the names of files apart, without asking the file system.

% Without the empty parts that slashes at the end would leave.
'$path_parts'(Path, Parts) :-
    atomic_list_concat(All, /, Path),
    (   append(Some, Empty, All), Some = [_|_], maplist(==(''), Empty)
    ->  ( Some == [''], Empty \== [] -> Parts = ['', /] ; Parts = Some )
    ).

file_base_name(Path, Base) :- '$path_parts'(Path, Parts), '$last_part'(Parts, _, Base).

file_directory_name(Path, Directory) :-
    '$path_parts'(Path, Parts),
    '$last_part'(Parts, Before, _),
    (   Before == [] -> Directory = '.'
    ;   maplist(==(''), Before) -> Directory = (/)
    ;   atomic_list_concat(Before, /, Folder), '$path_parts'(Folder, Trimmed), atomic_list_concat(Trimmed, /, Directory)
    ).

% An extension may be given with its dot, and is not added to a name that has it already.
file_name_extension(Base, Extension, Name) :-
    (   var(Name)
    ->  '$dotted_extension'(Extension, Ending),
        atomic_list_concat([Base], Stem),
        ( sub_atom(Stem, _, _, 0, Ending) -> Name = Base ; atom_concat(Stem, Ending, Name) )
    ;   atomic_list_concat(Parts, '.', Name),
        '$last_part'(Parts, Before, Last),
        (   Before \== [], \+ sub_atom(Last, _, _, _, /)
        ->  atomic_list_concat(Before, '.', Base),
            ( var(Extension) -> Extension = Last ; '$dotted_extension'(Extension, Ending), atom_concat('.', Last, Ending) )
        ;   Base = Name, Extension = ''
        )
    ).

'$dotted_extension'(Extension, Ending) :-
    atomic_list_concat([Extension], Atom),
    ( ( Atom == '' ; sub_atom(Atom, 0, _, _, '.') ) -> Ending = Atom ; atom_concat('.', Atom, Ending) ).

'$last_part'([Part|Parts], Before, Last) :-
    ( Parts == [] -> Before = [], Last = Part ; Before = [Part|Rest], '$last_part'(Parts, Rest, Last) ).
