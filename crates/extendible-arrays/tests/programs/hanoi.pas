program towers(output);
type peg = (left, middle, right);
var disc: array[peg, 1..4] of integer; height: array[peg] of integer; d: integer;
procedure move(n: integer; from, onto, via: peg);
begin
  if n > 0 then begin
    move(n - 1, from, via, onto);
    height[onto] := height[onto] + 1; disc[onto, height[onto]] := disc[from, height[from]];
    disc[from, height[from]] := 0; height[from] := height[from] - 1;
    move(n - 1, via, onto, from)
  end
end;
begin for d := 1 to 4 do disc[left, d] := 5 - d; height[left] := 4; move(4, left, right, middle) end.
