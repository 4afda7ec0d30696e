program spiral(output);
type plane = array[-3<<3, -3<<3] of integer;
var v: plane(0..0, 0..0); r: integer;
begin
  { A ring at a time, on all four sides. }
  for r := 1 to 3 do
  begin
    extend(v, -r, r, -r, r);
    v[-r, -r] := r;
    v[-r, 0] := 10 * r
  end;
  writeln(v[-1, -1]:3, v[-3, 0]:3)
end.
