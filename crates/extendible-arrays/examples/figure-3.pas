program grow(output);
type ea = array[1<<8, 1<<8] of integer;
var v: ea(1..3, 1..4); i, j: integer;
begin
  { Each new row or column is one block. }
  extend(v, 1, 4, 1, 5);
  extend(v, 1, 6, 1, 7);
  extend(v, 1, 7, #, #);
  { Row 5 came third, column 6 fifth. }
  v[5, 6] := 56;
  for i := 1 to 7 do
    for j := 1 to 7 do
      v[i, j] := 10 * i + j;
  writeln(v[5, 6]:1)
end.
