program sieve(output);
const n = 200000;
var flags: array[0..n] of boolean; pass, i, j, count: integer;
begin
  for pass := 1 to 10 do
  begin
    for i := 2 to n do flags[i] := true;
    count := 0;
    for i := 2 to n do
      if flags[i] then
      begin
        count := count + 1;
        j := i + i;
        while j <= n do begin flags[j] := false; j := j + i end
      end
  end;
  writeln(count:1)
end.
