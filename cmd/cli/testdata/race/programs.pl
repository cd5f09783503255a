% programs.flp, translated as the Prolog-based Curry systems do it: an operation
% is a predicate that computes a head normal form, a clause a case of its
% definitional tree. A call that is shared carries its value: share(Call, Value).
% Where a call is surely demanded, its predicate is called at once.
:- style_check(-singleton).

hnf(T, H) :- var(T), !, H = T.
hnf(share(T, Cell), H) :- !, ( var(Cell) -> hnf(T, V), shared(V, H), Cell = v(H) ; Cell = v(H) ).
hnf(plus(A, B), H) :- !, hnf(A, V), plus_(V, B, H).
hnf(times(A, B), H) :- !, hnf(A, V), times_(V, B, H).
hnf(down(A), H) :- !, hnf(A, V), down_(V, H).
hnf(insert(E, A), H) :- !, hnf(A, V), insert_(V, E, H).
hnf(perm(A), H) :- !, hnf(A, V), perm_(V, H).
hnf(sorted(A), H) :- !, hnf(A, V), sorted_(V, H).
hnf(safe(A), H) :- !, hnf(A, V), safe_(V, H).
hnf(append(A, B), H) :- !, hnf(A, V), append_(V, B, H).
hnf(length(A), H) :- !, hnf(A, V), length_(V, H).
hnf(T, T).

% The arguments of a shared constructor are shared in turn.
shared(V, V) :- var(V), !.
shared(s(A), s(B)) :- !, share(A, B).
shared([A|As], [B|Bs]) :- !, share(A, B), share(As, Bs).
shared(V, V).

share(T, T) :- \+ compound(T), !.
share(T, T) :- T = share(_, _), !.
share(T, share(T, _)).

nf(T, N) :- hnf(T, H), ( var(H) -> N = H ; nf_(H, N) ).
nf_(0, 0).
nf_(s(A), s(B)) :- nf(A, B).
nf_([], []).
nf_([A|As], [B|Bs]) :- nf(A, B), nf(As, Bs).

equal(A, B) :- hnf(A, V), hnf(B, W), equal_(V, W).
equal_(V, W) :- var(V), !, nf(W, V).
equal_(V, W) :- var(W), !, nf(V, W).
equal_(0, 0).
equal_(s(A), s(B)) :- equal(A, B).

plus_(0, N, H) :- hnf(N, H).
plus_(s(M), N, s(plus(M, N))).
times_(0, _, 0).
times_(s(M), N0, H) :- share(N0, N), hnf(N, V), plus_(V, times(M, N), H).
leq(A, B, H) :- hnf(A, V), leq_(V, B, H).
leq_(0, _, true).
leq_(s(M), B, H) :- hnf(B, W), leq_s(W, M, H).
leq_s(0, _, false).
leq_s(s(N), M, H) :- leq(M, N, H).
down_(0, []).
down_(s(N0), [N|down(N)]) :- share(N0, N).

insert_([], E, [E]).
insert_([X|Xs], E, H) :- ( H = [E, X|Xs] ; H = [X|insert(E, Xs)] ).
perm_([], []).
perm_([X|Xs], H) :- hnf(Xs, V), perm_(V, W), insert_(W, X, H).
sorted_([], []).
sorted_([X|Xs], H) :- hnf(Xs, V), sorted_cons(V, X, H).
sorted_cons([], X, [X]).
sorted_cons([Y0|Xs], X0, [X|sorted([Y|Xs])]) :- share(X0, X), share(Y0, Y), leq(X, Y, true).
psort(N, H) :- down_(N, V), perm_(V, W), sorted_(W, H).

differ_(0, B) :- hnf(B, W), W = s(_).
differ_(s(M), B) :- hnf(B, W), differ_s(W, M).
differ_s(0, _).
differ_s(s(N), M) :- hnf(M, V), differ_(V, N).
spares_([], _, _).
spares_([R0|Rs], Q, D) :-
    share(R0, R), plus_(D, Q, V), differ_(V, R), plus_(D, R, W), differ_(W, Q), hnf(Rs, U), spares_(U, Q, s(D)).
safe_([], []).
safe_([Q0|Qs0], [Q|safe(Qs)]) :- share(Q0, Q), share(Qs0, Qs), hnf(Qs, V), spares_(V, Q, s(0)).
queens(N, H) :- down_(N, V), perm_(V, W), safe_(W, H).

half(N, X) :- plus_(X, X, V), equal_(V, N).

triple(N, [s(A), s(B), C]) :-
    leq_(C, N, true), leq_(s(B), C, true), leq_(A, B, true),
    times_(s(A), s(A), V), plus_(V, times(s(B), s(B)), W), times_(C, C, U), equal_(W, U).

append_([], L, H) :- hnf(L, H).
append_([E|R], L, [E|append(R, L)]).
reverse_([], []).
reverse_([X|Xs], H) :- hnf(Xs, V), reverse_(V, W), append_(W, [X], H).
length_([], 0).
length_([_|Xs], s(length(Xs))).
nrev(N, H) :- down_(N, V), reverse_(V, W), length_(W, H).

peano(0, 0) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).
decimal(T, N) :- is_list(T), !, maplist(decimal, T, N).
decimal(0, 0).
decimal(s(P), N) :- decimal(P, M), N is M + 1.

main(Name, Size) :- peano(Size, N), forall((call(Name, N, H), nf(H, T)), (decimal(T, D), print(D), nl)).
