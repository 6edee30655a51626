main :- fd_domain(X, 1, 3), Large #<=> X #> 1, fd_labeling([X]), write(Large).
