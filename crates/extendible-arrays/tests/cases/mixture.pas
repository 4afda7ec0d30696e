PROGRAM h(input,output);
const max=5; neg=-max; s='hello'; 
type color=(red,green,blue); st=packed array[1..5] of char; cs=set of color; pt=^rec; rec=record n:st; k:array[1..2] of pt; case boolean of true:(i:integer); false:(c:char) end;
 m=array[color] of array[1..2] of record x,y:real end;
var a:m; c:color; p:pt; w:st; q:cs; i,j:integer; ch:char; b:boolean; x:real; names: array[1..2] of st;
function fib(n:integer):integer; begin if n<2 then fib:=n else fib:=fib(n-1)+fib(n-2) end;
procedure o; var z:integer; procedure i2; var y: integer; procedure i3; begin y:=3; z:=z+y end; begin i3 end; begin z:=0; i2; writeln(z) end;
begin
for c:=red to blue do for i:=1 to 2 do with a[c][i] do begin x:=ord(c)+i/2; y:=-x*2 end;
writeln(a[blue,2].y:6:1, a[green][1].x, fib(15), neg); o;
new(p,true); p^.n:=s; p^.k[1]:=p; p^.k[1]^.k[2]:=nil; writeln(p^.k[1]^.n, p^.k[2]=nil, p^.n<'help!');
q:=[red..green]; for c:=blue downto red do write(c in q); writeln(q=[red,green], q-[red]<=[green]);
i:=7;j:=-2; writeln(i div j, -i div 2, -i mod 3, i*j, abs(j), sqr(j), odd(j), 2*-3);
b:=(i>0)and(j>0)or not(i=j); writeln(b, ord(b), succ(false), not b and b);
x:=1; repeat x:=x/3; writeln(x:10, x:12:8, x*100:8:3, round(x*1000):4) until (x<0.01) and (i>0);
while not eof do begin while not eoln do begin read(ch); if ch in ['a'..'z','0'] then write(chr(ord(ch)-32)) else write(input^) end; readln; writeln end;
names[1]:='abcde'; w:=names[1]; writeln(w:3,w:8, s:2); page(output); writeln(1e10:14:1, 123456789*10, 5/2:4:1, exp(ln(2)*10):10:3, trunc(exp(ln(2)*3)+0.5));
END.
