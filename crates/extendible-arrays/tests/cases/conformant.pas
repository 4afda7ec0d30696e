program conformant(output);
type colour = (red, green, blue); small = 1..9; pair = record x, y: integer end; row = array[1..3] of integer;
var u: array[1..4] of integer; w: array[-2..0] of integer; i, j: integer;
    m, n: array[0..1, 1..3] of integer; rows: array[5..6] of row; tint: array[green..blue] of pair;
    name: packed array[1..3] of char; line: array[1..6] of char;

function sum(var a: array[lo..hi: integer] of integer): integer; forward;

procedure show(var a: array[lo..hi: integer] of integer);
var i: integer;
begin
  write(lo:1, '..', hi:1, ':');
  for i := lo to hi do write(' ', a[i]:1);
  writeln
end;

function sum;
var total: integer;
  procedure add(i: integer);
  begin total := total + a[i]; if i < hi then add(i + 1) end;
begin total := 0; add(lo); sum := total end;

function doubled(extra: integer; a: array[lo..hi: integer] of integer; more: integer): integer;
var i: integer;
begin
  for i := lo to hi do a[i] := 2 * a[i];
  doubled := sum(a) + extra + more
end;

procedure table(var a: array[top..bottom: integer; left..right: small] of integer);
var i: integer;
begin for i := top to bottom do show(a[i]) end;

procedure copy(var a, b: array[p..q: integer] of array[r..s: integer] of integer);
begin b := a; b[p] := b[q]; b[q][s] := -1; table(b) end;

procedure some(var a: array[lo..hi: integer] of row);
begin a[hi] := a[lo]; a[hi, 2] := 0; table(a) end;

procedure say(s: packed array[lo..hi: integer] of char);
var i: integer;
begin for i := hi downto lo do write(s[i]); writeln end;

procedure paint(var a: array[first..last: colour] of pair);
var c: colour;
begin for c := first to last do with a[c] do begin x := ord(c); y := 10 * x end end;

procedure apply(function f(var b: array[l..h: integer] of integer): integer);
begin writeln(f(u):1, ' ', f(w):1) end;

procedure squeeze(var a: array[lo..hi: integer] of char; var z: packed array[l..h: integer] of char);
begin pack(a, lo + 1, z); unpack(z, a, hi - 2); unpack(z, line, 1) end;

begin
  for i := 1 to 4 do u[i] := i;
  for i := -2 to 0 do w[i] := i * 10;
  for i := 0 to 1 do for j := 1 to 3 do m[i, j] := 10 * i + j;
  show(u); show(w); show(m[1]);
  writeln(doubled(100, u, doubled(0, u, 1)):1, ' ', doubled(0, w, 0):1); show(u);
  copy(m, n); table(m);
  rows[5] := m[0]; some(rows);
  say('stressed'); say('on');
  paint(tint); writeln(tint[green].y:1, ' ', tint[blue].y:1);
  apply(sum);
  line := 'abcdef'; squeeze(line, name); writeln(name, ' ', line)
end.
