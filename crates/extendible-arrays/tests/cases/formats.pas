program formats(output);
const big = 1e300; half = 0.5; tenth = 0.1;
var x, y: real; i, seed: integer;
function random(n: integer): integer;
begin seed := (seed * 1103515245 + 12345) mod 2147483647; random := seed div 7 mod n end;
begin
  seed := 1;
  for i := 1 to 60 do
  begin
    x := random(200000) - 100000; y := 1000; x := x / y;
    writeln(x, x:1:2, x:9:1, x:5:0, x:10, x / 7:random(26), x * x * x:24:random(15))
  end;
  x := 0; writeln(x, x:10, x:5:0, -x:5:1); x := big; writeln(x:1:2, x); x := 1e20; writeln(x:1:2);
  x := 2.675; y := 1.005; writeln(x:1:2, y:5:2); x := 1.44999996; y := 1.4496; writeln(x:1:1, y:4:1);
  x := 9.9999; writeln(x:1:2, x:9, x / 1000:7:2, x / 1000000:7:2, -x / 1000000:7:2);
  i := 3; writeln(half, i * half, 1 / 3, i / 7, tenth:12, sin(x):15, sqrt(x), sqrt(i):10, 1.0 / i:14:10, 2.675:5:2);
  writeln(sqr(1.5), abs(half), sqr(half * i));
  writeln(true, false:7, true:2, 'ab':1, 'a':0, 12:0, 12:-3, maxint, -maxint)
end.
