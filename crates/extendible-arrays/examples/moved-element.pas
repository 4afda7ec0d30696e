program moved(output);
type ea = array[1<<4, 1<<4] of integer;
var v: ea(1..2, 1..2);

procedure update(var x: integer);
begin
  { x is the address of v[2, 3]. }
  extend(v, 1, 4, 1, 4);
  x := x + 1
end;

begin
  extend(v, 1, 2, 1, 3);
  v[2, 3] := 22;
  update(v[2, 3]);
  writeln(v[2, 3]:1)
end.
