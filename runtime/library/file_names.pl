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
    ;   Before == [''] -> Directory = (/)
    ;   atomic_list_concat(Before, /, Directory)
    ).

file_name_extension(Base, Extension, Name) :-
    (   var(Name)
    ->  ( Extension == '' -> Name = Base ; atomic_list_concat([Base, '.', Extension], Name) )
    ;   atomic_list_concat(Parts, '.', Name),
        '$last_part'(Parts, Before, Last),
        (   Before \== [], \+ sub_atom(Last, _, _, _, /)
        ->  atomic_list_concat(Before, '.', Base), Extension = Last
        ;   Base = Name, Extension = ''
        )
    ).

'$last_part'([Part|Parts], Before, Last) :-
    ( Parts == [] -> Before = [], Last = Part ; Before = [Part|Rest], '$last_part'(Parts, Rest, Last) ).
