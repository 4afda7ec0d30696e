program matrix(output);
const n = 200;
var a, b, c: array[1..n, 1..n] of integer; i, j, k, s: integer;
begin
  for i := 1 to n do
    for j := 1 to n do begin a[i, j] := (i + j) mod 10; b[i, j] := i * j mod 7 end;
  for i := 1 to n do
    for j := 1 to n do
    begin
      s := 0;
      for k := 1 to n do s := s + a[i, k] * b[k, j];
      c[i, j] := s
    end;
  s := 0;
  for i := 1 to n do s := s + c[i, i];
  writeln(s:1)
end.
