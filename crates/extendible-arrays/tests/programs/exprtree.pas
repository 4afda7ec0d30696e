program exprtree(output);
type tree = ^node; node = record op: char; value: integer; left, right: tree end;
var root: tree;
function leaf(v: integer): tree; var t: tree;
begin new(t); t^.op := ' '; t^.value := v; t^.left := nil; t^.right := nil; leaf := t end;
function make(o: char; l, r: tree): tree; var t: tree;
begin new(t); t^.op := o; t^.value := 0; t^.left := l; t^.right := r; make := t end;
function eval(t: tree): integer;
begin
  case t^.op of ' ': eval := t^.value; '+': eval := eval(t^.left) + eval(t^.right); '*': eval := eval(t^.left) * eval(t^.right) end
end;
begin root := make('+', make('*', leaf(2), leaf(3)), make('*', leaf(4), make('+', leaf(5), leaf(6)))); writeln(eval(root)) end.
