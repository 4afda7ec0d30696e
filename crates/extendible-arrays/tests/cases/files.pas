program files(input, output);
type item = record key: integer; name: packed array[1..3] of char end;
var a, b: file of integer; r: file of item; t: text; it: item; i, n: integer; x: real; c: char;
procedure echo(var from, into: text);
begin
  while not eof(from) do
  begin
    while not eoln(from) do begin write(into, from^); get(from) end;
    readln(from); writeln(into, '|')
  end
end;
begin
  rewrite(a); for i := 1 to 40 do begin a^ := i * i; put(a) end;
  reset(a); rewrite(b);
  while not eof(a) do begin if odd(a^) then write(b, a^); get(a) end;
  reset(b); n := 0; while not eof(b) do begin read(b, i); n := n + i end; writeln(n);
  rewrite(r); it.key := 4; it.name := 'abc'; write(r, it); it.key := 5; it.name[2] := 'x'; write(r, it);
  reset(r); while not eof(r) do begin read(r, it); writeln(it.key:2, it.name:4) end;
  rewrite(t); writeln(t, 12, -3.5:8:2, ' z'); writeln(t); writeln(t, 'last');
  reset(t); read(t, i, x, c, c); writeln(i, x, c);
  reset(t); echo(t, output);
  readln(i, x); writeln(i:1, x:9:3); read(i); read(c); writeln(i:1, c); readln;
  echo(input, output)
end.
