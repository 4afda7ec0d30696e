//! Programs such as a student would write, made from a seed.

use std::ops::RangeInclusive;

struct Dice(u64);

impl Dice {
    fn roll(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        range.start() + (self.0 >> 33) as usize % (range.end() - range.start() + 1)
    }

    fn pick(&mut self, texts: &[&'static str]) -> &'static str {
        texts[self.roll(0..=texts.len() - 1)]
    }

    /// Some statements, each made from its number and a value.
    fn several(&mut self, count: usize, statement: impl Fn(usize, usize) -> String) -> String {
        (1..=count).map(|at| statement(at, self.roll(1..=99)) + "; ").collect()
    }
}

const KINDS: [fn(&mut Dice) -> String; 7] = [array, matrix, records, list, tree, buckets, extendible];

/// A program that ends. Consecutive seeds give different kinds.
pub fn program(seed: u64) -> String {
    let block = KINDS[seed as usize % KINDS.len()](&mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)));
    format!("program exercise(output);\n{block}.\n")
}

fn array(dice: &mut Dice) -> String {
    let n = dice.roll(4..=12);
    let fill = dice.several(n, |at, value| format!("a[{at}] := {value}"));
    let parameter = dice.pick(&["row", "array[lo..hi: integer] of integer"]);
    let work = dice.pick(&[
        "for i := 1 to n - 1 do for j := 1 to n - i do if v[j] > v[j + 1] then swap(v[j], v[j + 1])",
        "i := 1; j := n; while i < j do begin swap(v[i], v[j]); i := i + 1; j := j - 1 end",
        "for i := 2 to n do v[i] := v[i] + v[i - 1]",
        "for i := 1 to n do begin j := v[i] mod 10; count[j] := count[j] + 1 end",
    ]);
    format!(
        "const n = {n}; type row = array[1..n] of integer;
var a: row; count: array[0..9] of integer;
procedure swap(var x, y: integer); var t: integer; begin t := x; x := y; y := t end;
procedure work(var v: {parameter}); var i, j: integer; begin {work} end;
begin {fill}work(a); writeln(a[1]) end"
    )
}

fn matrix(dice: &mut Dice) -> String {
    let (rows, columns, factor) = (dice.roll(2..=5), dice.roll(2..=6), dice.roll(2..=30));
    let work = dice.pick(&["t[c, r] := m[r, c]", "sums[r] := sums[r] + m[r][c]", "t[c, r] := m[r, c] mod 2"]);
    format!(
        "var m: array[1..{rows}, 1..{columns}] of integer; t: array[1..{columns}, 1..{rows}] of integer;
    sums: array[1..{rows}] of integer; r, c: integer;
begin
  for r := 1 to {rows} do for c := 1 to {columns} do m[r, c] := r * {factor} + c;
  for r := 1 to {rows} do for c := 1 to {columns} do {work}
end"
    )
}

fn records(dice: &mut Dice) -> String {
    let n = dice.roll(3..=6);
    if dice.roll(0..=1) == 0 {
        let pushes = dice.several(n, |_, value| format!("push(s, {value})"));
        return format!(
            "type stack = record items: array[1..8] of integer; top: integer end; var s: stack;
procedure push(var st: stack; x: integer); begin with st do begin top := top + 1; items[top] := x end end;
begin {pushes}while s.top > 0 do begin write(s.items[s.top]); s.top := s.top - 1 end end"
        );
    }
    let fill = dice.several(n, |at, value| format!("stock[{at}].price := {value}; stock[{at}].sold := {at} > 2"));
    format!(
        "type item = record price: integer; sold: boolean end; var stock: array[1..{n}] of item; i, best: integer;
begin {fill}best := 1; for i := 2 to {n} do if stock[i].price > stock[best].price then best := i end"
    )
}

fn list(dice: &mut Dice) -> String {
    let count = dice.roll(3..=8);
    let pushes = dice.several(count, |_, value| format!("push(head, {value})"));
    let work = dice.pick(&[
        "p := head; while p <> nil do begin write(p^.key); p := p^.next end",
        "q := nil; while head <> nil do begin p := head; head := p^.next; p^.next := q; q := p end",
        "while head <> nil do begin p := head; head := head^.next; dispose(p) end",
        "p := head; while p^.next <> nil do p := p^.next; p^.next := head",
    ]);
    format!(
        "type link = ^cell; cell = record key: integer; next: link end; var head, p, q: link;
procedure push(var list: link; k: integer); var c: link; begin new(c); c^.key := k; c^.next := list; list := c end;
begin head := nil; {pushes}{work} end"
    )
}

fn tree(dice: &mut Dice) -> String {
    let count = dice.roll(3..=9);
    let inserts = dice.several(count, |_, value| format!("add(root, {value})"));
    format!(
        "type tree = ^node; node = record key: integer; left, right: tree end; var root: tree;
procedure add(var t: tree; k: integer);
begin
  if t = nil then begin new(t); t^.key := k; t^.left := nil; t^.right := nil end
  else if k < t^.key then add(t^.left, k) else add(t^.right, k)
end;
function size(t: tree): integer; begin if t = nil then size := 0 else size := size(t^.left) + 1 + size(t^.right) end;
begin root := nil; {inserts}writeln(size(root)) end"
    )
}

fn buckets(dice: &mut Dice) -> String {
    let (size, count) = (dice.roll(3..=5), dice.roll(3..=8));
    let puts = dice.several(count, |_, value| format!("put({value})"));
    format!(
        "type link = ^entry; entry = record key: integer; next: link end; var table: array[0..{size} - 1] of link;
procedure put(k: integer); var h: integer; e: link;
begin h := k mod {size}; new(e); e^.key := k; e^.next := table[h]; table[h] := e end;
begin {puts}end"
    )
}

fn extendible(dice: &mut Dice) -> String {
    let n = dice.roll(3..=6);
    let block = dice.pick(&[
        "type list = array[1<<8] of integer; var v: list(1..1); i: integer;
begin for i := 1 to n do begin extend(v, 1, i); v[i] := i * i end; shrink(v) end",
        "type table = array[1<<6, 1<<6] of integer; var t: table(1..1, 1..2); i, j: integer;
begin for i := 1 to n do begin extend(t, 1, i, 1, i); for j := 1 to i do t[i, j] := i * j end end",
        "type table = array[1<<6, 1..3] of integer; var t: table(1..2, #); i: integer;
procedure addrow(var g: table; r: integer); var c: integer;
begin extend(g, 1, r, #, #); for c := 1 to 3 do g[r, c] := r + c end;
begin for i := 1 to n do addrow(t, i) end",
    ]);
    format!("const n = {n};\n{block}")
}
