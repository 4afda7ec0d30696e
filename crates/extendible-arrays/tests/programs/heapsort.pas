program heapsort(output);
const n = 10;
var a: array[1..n] of integer; k: integer;
procedure swap(var x, y: integer); var t: integer; begin t := x; x := y; y := t end;
procedure sift(root, bottom: integer);
var child: integer;
begin
  child := 2 * root;
  if child <= bottom then begin
    if child < bottom then if a[child + 1] > a[child] then child := child + 1;
    if a[child] > a[root] then begin swap(a[child], a[root]); sift(child, bottom) end
  end
end;
begin
  for k := 1 to n do a[k] := (k * 37) mod 101;
  for k := n div 2 downto 1 do sift(k, n);
  for k := n downto 2 do begin swap(a[1], a[k]); sift(1, k - 1) end
end.
