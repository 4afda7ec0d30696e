program reuse(output);
type ea = array[1<<4, 1<<4] of integer;
     note = array[1..4] of integer;
var v: ea(1..2, 1..2); p: ^note;
begin
  new(p);
  { Row 3 is allocated above p^. }
  extend(v, #, 3, #, #);
  dispose(p);
  { Column 3 is later, but fills the hole below. }
  extend(v, #, #, #, 3);
  v[1, 3] := 13;
  v[3, 3] := 33;
  writeln(v[1, 3]:3, v[3, 3]:3)
end.
