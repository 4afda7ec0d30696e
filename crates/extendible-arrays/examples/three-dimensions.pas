program cube(output);
type box = array[1<<3, 1<<3, 1<<4] of integer;
var v: box(1..2, 1..2, 1..2); i, j, k: integer;
begin
  { Here a partial array is a plane. }
  extend(v, #, #, #, #, #, 3);
  extend(v, #, 3, #, #, #, #);
  extend(v, #, #, #, 3, #, 4);
  v[3, 2, 3] := 323;
  for i := 1 to 3 do
    for j := 1 to 3 do
      for k := 1 to 4 do
        v[i, j, k] := 100 * i + 10 * j + k;
  writeln(v[3, 2, 3]:1)
end.
