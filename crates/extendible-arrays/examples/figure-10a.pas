program fixed(output);
type matrix = array[1..100, 1..100] of integer;
var a: matrix; i, j: integer;
begin
  for i := 1 to 100 do
    for j := 1 to 100 do
      a[i, j] := 9999
end.
