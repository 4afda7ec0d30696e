% Atoms, strings and output.

atom_concat(A, B, Whole) :-
    (   nonvar(A), nonvar(B) -> '$join'([A, B], '', Joined), '$same_text'(Joined, Whole)
    ;   nonvar(B) -> sub_atom(Whole, N, _, 0, B), sub_atom(Whole, 0, N, _, A)
    ;   sub_atom(Whole, 0, N, _, A), sub_atom(Whole, N, _, 0, B)
    ).
'$same_text'(Atom, Other) :- ( var(Other) -> Other = Atom ; '$join'([Other], '', Atom) ).
'$known'(X, Y) :- ( var(X) -> true ; Y = X ).
string_concat(A, B, Whole) :-
    '$known'(A, X), '$known'(B, Y), '$known'(Whole, Z), atom_concat(X, Y, Z),
    '$as_string'(X, A), '$as_string'(Y, B), '$as_string'(Z, Whole).
'$as_string'(Text, String) :- ( var(String) -> atom_string(Text, String) ; true ).
sub_atom(Atom, Before, Length, After, Sub) :-
    atom_length(Atom, N),
    (   nonvar(Sub) -> atom_length(Sub, Length) ; true ),
    (   nonvar(Before) -> true
    ;   nonvar(Length), nonvar(After) -> Before is N - Length - After
    ;   nonvar(Sub) -> '$positions'(Atom, Sub, Places), member(Before, Places)
    ;   between(0, N, Before)
    ),
    Rest is N - Before,
    ( nonvar(Length) -> true ; nonvar(After) -> Length is Rest - After ; between(0, Rest, Length) ),
    After is Rest - Length, Before >= 0, Length >= 0, After >= 0,
    '$slice'(Atom, Before, Length, Part), '$same_text'(Part, Sub).
sub_string(String, Before, Length, After, Sub) :-
    '$known'(Sub, Part), sub_atom(String, Before, Length, After, Part), '$as_string'(Part, Sub).
string_code(I, String, Code) :- I > 0, Before is I - 1, sub_atom(String, Before, 1, _, Char), char_code(Char, Code).
atomic_list_concat(Parts, Atom) :- '$join'(Parts, '', Joined), '$same_text'(Joined, Atom).
atomic_list_concat(Parts, Separator, Atom) :-
    (   ground(Parts) -> '$join'(Parts, Separator, Joined), '$same_text'(Joined, Atom)
    ;   atom_length(Separator, 0) -> instantiation_error(Parts)
    ;   '$split'(Atom, Separator, Parts)
    ).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).
atom_number(Atom, N) :- ( var(Atom) -> '$join'([N], '', Atom) ; '$number'(Atom, N) ).
number_string(N, String) :-
    ( var(String) -> atom_string(N, String) ; split_string(String, "", " \t\n", [Bare]), '$number'(Bare, N) ).
term_to_atom(Term, Atom) :-
    ( var(Atom) -> format(atom(Atom), '~q', [Term]) ; atom_to_term(Atom, Term, _) ).
term_string(Term, String) :-
    ( var(String) -> format(string(String), '~q', [Term]) ; atom_to_term(String, Term, _) ).
read_term_from_atom(Atom, Term, _) :- atom_to_term(Atom, Term, _).

char_type(Char, Type) :-
    ( var(Char) -> between(0, 255, Code), char_code(Char, Code) ; true ), '$class'(Type, Char, '$char').
code_type(Code, Type) :- ( var(Code) -> between(0, 255, Code) ; true ), '$class'(Type, Code, '$code').
'$char'(X, Char) :- ( integer(X) -> char_code(Char, X) ; atom_string(Char, X) ).
'$code'(X, Code) :- ( integer(X) -> Code = X ; char_code(X, Code) ).
'$class'(Type, X, As) :-
    '$char'(X, C),
    (   Type = digit(W) -> '$character_class'(C, digit), char_code(C, Code), W is Code - 0'0
    ;   Type = xdigit(W) -> downcase_atom(C, L), sub_atom('0123456789abcdef', W, 1, _, L), !
    ;   Type = upper(Y) -> '$character_class'(C, upper), downcase_atom(C, L), call(As, L, Y)
    ;   Type = lower(Y) -> '$character_class'(C, lower), upcase_atom(C, U), call(As, U, Y)
    ;   Type = to_lower(Y) -> ( var(Y) -> downcase_atom(C, L), call(As, L, Y) ; '$char'(Y, D), downcase_atom(D, C) )
    ;   Type = to_upper(Y) -> ( var(Y) -> upcase_atom(C, U), call(As, U, Y) ; '$char'(Y, D), upcase_atom(D, C) )
    ;   '$character_class'(C, Type)
    ).

op(Priority, Type, Names) :-
    ( is_list(Names) -> forall(member(Name, Names), '$op'(Priority, Type, Name)) ; '$op'(Priority, Type, Names) ).
current_op(Priority, Type, Name) :- '$operators'(All), member(op(Priority, Type, Name), All).

with_output_to(Sink, G) :-
    '$capture'(Mark),
    (   catch(G, Ball, ('$captured'(Mark, _), throw(Ball))) -> '$captured'(Mark, Text), '$deliver'(Sink, Text)
    ;   '$captured'(Mark, _), fail
    ).
'$deliver'(atom(Text), Text).
'$deliver'(string(String), Text) :- atom_string(Text, String).
'$deliver'(codes(Codes), Text) :- atom_codes(Text, Codes).
'$deliver'(chars(Chars), Text) :- atom_chars(Text, Chars).
'$deliver'(user_error, _).
% There is one output, so what is written to user_error is dropped.
'$to'(Stream, G) :-
    (   ( Stream == user_output ; Stream == user ; Stream == current_output ) -> G
    ;   ( Stream == user_error ; compound(Stream) ) -> with_output_to(Stream, G)
    ;   existence_error(stream, Stream)
    ).
format(Stream, Format, Xs) :- '$to'(Stream, '$format'(Format, Xs)).
'$format'(Format, Xs) :- format(Format, Xs).
write(Stream, X) :- '$to'(Stream, write(X)).
writeln(Stream, X) :- '$to'(Stream, (write(X), nl)).
writeq(Stream, X) :- '$to'(Stream, writeq(X)).
write_canonical(Stream, X) :- '$to'(Stream, write_canonical(X)).
write_term(Stream, X, Options) :- '$to'(Stream, write_term(X, Options)).
put_char(Stream, Char) :- '$to'(Stream, put_char(Char)).
tab(Stream, N) :- '$to'(Stream, tab(N)).
nl(Stream) :- '$to'(Stream, nl).
tab(N) :- Count is max(0, N), format('~*c', [Count, 32]).
put(Code) :- put_char(Code).
display(X) :- write_term(X, [ignore_ops(true)]).
write_canonical(X) :- \+ \+ ( '$letter'(X), write_term(X, [quoted(true), ignore_ops(true), numbervars(true)]) ).
current_output(user_output).
flush_output.
flush_output(_).
ttyflush.
print_message(_, _).
read(end_of_file).
read_term(end_of_file, _).
get_char(end_of_file).

% Names the variables of a term A, B and so on, and those that occur once _.
'$letter'(Term) :- '$singletons'(Term, Once), maplist(=('$VAR'('_')), Once), numbervars(Term, 0, _).
portray_clause(Clause) :- \+ \+ ( '$letter'(Clause), '$portray'(Clause), write('.\n') ).
'$portray'(Clause) :-
    (   Clause = (Head :- true) -> '$show'(Head)
    ;   Clause = (Head :- Body) -> '$show'(Head), write(' :-'), '$indent'(4), '$show_body'(Body, 4)
    ;   '$show'(Clause)
    ).
'$show'(X) :- write_term(X, [quoted(true), numbervars(true), spacing(next_argument), priority(999)]).
'$indent'(N) :- nl, tab(N).
'$show_body'(G, N) :-
    (   G = (A, B) -> '$show_body'(A, N), write(','), '$indent'(N), '$show_body'(B, N)
    ;   ( G = (_ ; _) ; G = (_ -> _) ) -> write('(   '), '$show_branches'(G, N), '$indent'(N), write(')')
    ;   G = (\+ A), A \= (_, _) -> write('\\+ '), M is N + 3, '$show_body'(A, M)
    ;   '$show'(G)
    ).
'$show_branches'(G, N) :-
    M is N + 4,
    (   G = (A ; B) -> '$show_branches'(A, N), '$indent'(N), write(';   '), '$show_branches'(B, N)
    ;   G = (A -> B) -> '$show_body'(A, M), '$indent'(N), write('->  '), '$show_body'(B, M)
    ;   '$show_body'(G, M)
    ).
listing(Spec) :-
    ( Spec = Name/Arity -> true ; Name = Spec ),
    forall(( '$predicate'(Name, Arity, Kind), Kind \== built_in, functor(Head, Name, Arity) ),
           ( ( Kind == (dynamic) -> format(':- dynamic ~q/~d.~n~n', [Name, Arity]) ; true ),
             forall(clause(Head, Body), portray_clause((Head :- Body))), nl )).
