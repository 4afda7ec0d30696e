program calculator(input, output);
{ A parser that builds trees of variant records, differentiates them, and leaves errors by a goto. }
label 9;
type kind = (number, unknown, binary);
  tree = ^node;
  node = record
    case tag: kind of
      number: (value: real);
      unknown: ();
      binary: (op: char; left, right: tree)
  end;
  letters = set of char;
var ch: char; t: tree; seen: letters; c: char;
  wide: array[1..8] of char; tight: packed array[1..4] of char;

function leaf(v: real): tree;
var t: tree;
begin new(t); t^.tag := number; t^.value := v; leaf := t end;
function join(o: char; l, r: tree): tree;
var t: tree;
begin new(t); with t^ do begin tag := binary; op := o; left := l; right := r end; join := t end;
procedure next;
begin repeat if eoln then ch := ';' else read(ch) until ch <> ' '; seen := seen + [ch] end;
function sum: tree; forward;
function chain(function operand: tree; ops: letters): tree;
var t: tree; o: char;
begin
  t := operand;
  while ch in ops do begin o := ch; next; t := join(o, t, operand) end;
  chain := t
end;
function factor: tree;
var n: integer; t: tree;
  procedure give(t: tree); begin factor := t end;
  procedure refuse; begin writeln('error at ', ch); goto 9 end;
begin
  if ch in ['0'..'9'] then
  begin
    n := 0;
    repeat n := 10 * n + ord(ch) - ord('0'); next until not (ch in ['0'..'9']);
    give(leaf(n))
  end
  else if ch = 'x' then begin new(t); t^.tag := unknown; give(t); next end
  else if ch = '(' then begin next; give(sum); if ch <> ')' then refuse; next end
  else refuse
end;
function term: tree; begin term := chain(factor, ['*', '/']) end;
function sum; begin sum := chain(term, ['+', '-']) end;
function slope(t: tree): tree;
begin
  with t^ do
    case tag of
      number: slope := leaf(0);
      unknown: slope := leaf(1);
      binary:
        case op of
          '+', '-': slope := join(op, slope(left), slope(right));
          '*': slope := join('+', join('*', slope(left), right), join('*', left, slope(right)));
          '/': slope := join('/', join('-', join('*', slope(left), right), join('*', left, slope(right))),
                             join('*', right, right));
        end
    end
end;
function area(function f(x: real): real; a, b: real): real;
var i: integer; s, h: real;
begin s := 0; h := (b - a) / 50; for i := 0 to 49 do s := s + f(a + (i + 0.5) * h); area := s * h end;
procedure report(t: tree);
  function at(x: real): real;
    function go(t: tree): real;
    begin
      with t^ do
        if tag = number then go := value else if tag = unknown then go := x
        else case op of
          '+': go := go(left) + go(right); '-': go := go(left) - go(right);
          '*': go := go(left) * go(right); '/': go := go(left) / go(right)
        end
    end;
  begin at := go(t) end;
begin write(at(2), area(at, 1, 2):12:6, at(3):12) end;
begin
  seen := [];
  while not eof do
  begin next; t := sum; report(t); report(slope(t)); writeln; readln end;
9: for c := ' ' to '~' do if c in seen - ['0'..'9'] then write(c);
  writeln([] <= seen, seen >= ['x', '+'], seen * ['a'..'c'] = [], seen <> seen, (ch = 'x') or (ch < 'a') and true);
  for c := 'a' to 'h' do wide[ord(c) - 96] := c;
  pack(wide, 3, tight); unpack(tight, wide, 5); writeln(tight, wide[5], wide[8])
end.
