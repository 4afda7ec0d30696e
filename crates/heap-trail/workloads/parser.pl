% A grammar that scans and parses a small language: character tests, shallow backtracking, and making atoms.
tokens(Ts) --> [C], { C =< 32 }, !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].
token(number(N)) --> digit(D), digits(Ds), { number_codes(N, [D|Ds]) }.
token(T) --> letter(L), letters(Ls), { atom_codes(A, [L|Ls]), ( keyword(A) -> T = A ; T = name(A) ) }.
token(:=) --> ":=".
token(=<) --> "<=".
token(T) --> [C], { char_code(T, C) }.
digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].
letters([L|Ls]) --> ( letter(L) ; digit(L) ), !, letters(Ls).
letters([]) --> [].
digit(C) --> [C], { C >= 0'0, C =< 0'9 }.
letter(C) --> [C], { C >= 0'a, C =< 0'z }.
keyword(if). keyword(then). keyword(else). keyword(while). keyword(do). keyword(begin). keyword(end).

statements([S|Ss]) --> statement(S), ( [;] -> statements(Ss) ; { Ss = [] } ).
statement(set(X, E)) --> [name(X), :=], expression(E).
statement(if(C, A, B)) --> [if], condition(C), [then], statement(A), [else], statement(B).
statement(if(C, A, skip)) --> [if], condition(C), [then], statement(A).
statement(while(C, S)) --> [while], condition(C), [do], statement(S).
statement(block(Ss)) --> [begin], statements(Ss), [end].
statement(run(F, As)) --> [name(F), '('], arguments(As), [')'].
condition(test(R, A, B)) --> expression(A), [R], { memberchk(R, [<, =<, =, >]) }, expression(B).
expression(E) --> term(T), terms(T, E).
terms(A, E) --> [+], !, term(B), terms(A+B, E).
terms(A, E) --> [-], !, term(B), terms(A-B, E).
terms(E, E) --> [].
term(T) --> factor(F), factors(F, T).
factors(A, T) --> [*], !, factor(B), factors(A*B, T).
factors(A, T) --> [/], !, factor(B), factors(A/B, T).
factors(T, T) --> [].
factor(N) --> [number(N)].
factor(apply(F, As)) --> [name(F), '('], !, arguments(As), [')'].
factor(X) --> [name(X)].
factor(E) --> ['('], expression(E), [')'].
arguments([A|As]) --> expression(A), ( [','] -> arguments(As) ; { As = [] } ).

text('limit := 1000; count := 0; n := 2;
      while n <= limit do begin
        d := 2; prime := 1;
        while d * d <= n do begin if n - (n / d) * d = 0 then prime := 0; d := d + 1 end;
        if prime > 0 then begin count := count + 1; show(n, max(count, 10) * (3 + n)) end else skipped(n);
        n := n + 1
      end').
copies(1, Cs, Cs) :- !.
copies(N, Cs, All) :- M is N-1, copies(M, Cs, Rest), append(Cs, [0';|Rest], All).
parse(Cs, Tree) :- phrase(tokens(Ts), Cs), phrase(statements(Tree), Ts), !.
bench(N, Cs) :- between(1, N, _), parse(Cs, _), fail.
bench(_, _).
main :- text(A), atom_codes(A, Cs), copies(50, Cs, All), bench(180, All),
    parse(All, Long), length(Long, N), write(N), nl, parse(Cs, Tree), writeq(Tree), nl.
