program queens(output);
const n = 11;
var column: array[1..n] of boolean; up, down: array[0..2 * n] of boolean; count: integer;

procedure place(row: integer);
var c: integer;
begin
  if row > n then count := count + 1
  else
    for c := 1 to n do
      if not column[c] and not up[row + c] and not down[row - c + n] then
      begin
        column[c] := true; up[row + c] := true; down[row - c + n] := true;
        place(row + 1);
        column[c] := false; up[row + c] := false; down[row - c + n] := false
      end
end;

begin count := 0; place(1); writeln(count:1) end.
