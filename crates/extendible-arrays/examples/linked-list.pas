program sorted(output);
type link = ^node;
     node = record key: integer; next: link end;
var head, p: link; i: integer;

procedure insert(var at: link; key: integer);
var fresh: link;
begin
  if (at <> nil) and (at^.key < key) then
    insert(at^.next, key)
  else
  begin
    new(fresh);
    fresh^.key := key; fresh^.next := at;
    at := fresh
  end
end;

begin
  head := nil;
  for i := 1 to 4 do insert(head, i * 3 mod 5);
  while head <> nil do
  begin
    p := head; head := p^.next;
    write(p^.key:2); dispose(p)
  end;
  writeln
end.
