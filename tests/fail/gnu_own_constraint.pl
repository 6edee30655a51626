% test: --dialect gnu
main :- fd_domain([X, Y], 1, 3), fd_tell(apart(X, Y)).
