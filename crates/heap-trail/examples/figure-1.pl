% The list outlives the failure that should free it.
% On a global stack, alpha is left dangling.

?- ( X = [a, b, c], assign(alpha, X), fail
   ; value(alpha, Kept)
   ).
