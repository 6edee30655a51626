% Which warehouses to open, and which of them serves each shop.
:- module(warehouses, [go/0]).
:- use_module(library(clpfd)).
:- use_module(support/helpers).

go :-
    numbers(51, 40, 5, 90, Prices),
    chunks(5, Prices, Table),
    same_length(Table, Suppliers),
    maplist(element, Suppliers, Table, Costs),
    numlist(1, 5, Sites),
    maplist(site(Suppliers), Sites, [2, 3, 2, 1, 3], Open),
    sum(Costs, #=, Supply),
    sum(Open, #=, Opened),
    once(labeling([min(Supply + 30 * Opened)], Suppliers)),
    Total is Supply + 30 * Opened,
    format("open ~w~nsuppliers ~w~ncost ~d, ~2f a shop~n", [Open, Suppliers, Total, Total / 8]).

site(Suppliers, Site, Capacity, IsOpen) :- count_of(Site, Suppliers, Served), Served #=< Capacity, IsOpen #<==> Served #> 0.
