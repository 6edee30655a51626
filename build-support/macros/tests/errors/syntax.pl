size(Box, Size) :- Box = box(Size.

last("{}", X) :- X is 1 +.
