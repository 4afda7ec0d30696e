program least(output);
type matrix = array[1<<100, 1<<100] of integer;
var a: matrix(1..1, 1..1); i, j: integer;
begin
  extend(a, 1, 100, 1, 100);
  for i := lb(a, 1) to ub(a, 1) do
    for j := lb(a, 2) to ub(a, 2) do
      a[i, j] := 9999
end.
