program letters(output);
type eac = array['a'<<'z', -1000<<2000] of boolean;
var vc: eac('a'..'k', -100..200);
begin
  extend(vc, #, 'm', -103, #);
  vc['l', -102] := true;
  extend(vc, #, 'n', #, 202);
  vc['n', 201] := vc['l', -102];
  writeln(vc['n', 201], lb(vc, 2):6, ub(vc, 1):2)
end.
