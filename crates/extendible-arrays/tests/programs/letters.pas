program letters(output);
var text: packed array[1..11] of char; count: array['a'..'r'] of integer; i: integer; c: char;
begin
  text := 'abracadabra';
  for i := 1 to 11 do begin c := text[i]; count[c] := count[c] + 1 end;
  for c := 'a' to 'r' do if count[c] > 0 then writeln(c, count[c]:3)
end.
