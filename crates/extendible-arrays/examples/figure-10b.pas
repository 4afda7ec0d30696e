program whole(output);
type matrix = array[1<<100, 1<<100] of integer;
var a: matrix(1..100, 1..100); i, j: integer;
begin
  for i := lb(a, 1) to ub(a, 1) do
    for j := lb(a, 2) to ub(a, 2) do
      a[i, j] := 9999
end.
