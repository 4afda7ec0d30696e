program graphs(input, output);
{ The input is a vertex, its neighbours and 0,
  over and over. A lone 0 ends a graph. }
type graph = array[1<<80, 1<<80] of boolean;
var g1: graph[1..2, 1..2];
    g2: graph[1..4, 1..4];

procedure build(var g: graph);
var v, w: integer;
begin
  read(v);
  while v <> 0 do
  begin
    if v > ub(g, 1) then extend(g, 1, v, 1, v);
    read(w);
    while (w >= 1) and (w <= ub(g, 1)) do
    begin
      g[v, w] := true; g[w, v] := true;
      read(w)
    end;
    read(v)
  end;
  for v := 1 to ub(g, 1) do
  begin
    for w := 1 to ub(g, 2) do write(ord(g[v, w]):2);
    writeln
  end
end;

begin build(g1); writeln; build(g2) end.
