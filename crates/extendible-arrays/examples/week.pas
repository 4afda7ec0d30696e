program rota(output);
type week = (sun, mon, tue, wed, thu, fri, sat);
     eaw = array[1..100, sun<<sat] of integer;
var vw: eaw(#, tue..thu); d: week;
begin
  vw[2, wed] := 8;
  { Only the days can grow. }
  extend(vw, #, #, mon, sat);
  for d := lb(vw, 2) to ub(vw, 2) do
    vw[3, d] := ord(d);
  writeln(vw[2, wed]:2, vw[3, sat]:2)
end.
