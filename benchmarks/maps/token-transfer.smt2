; expect: sat
; Minting and transfers keep the supply the sum of all balances, so no two balances exceed it.
(set-logic HORN)
(declare-fun token ((Array Int Int) Int) Bool)
(assert (token ((as const (Array Int Int)) 0) 0))
(assert (forall ((b (Array Int Int)) (supply Int) (to Int) (v Int))
  (=> (and (token b supply) (>= v 0)) (token (store b to (+ (select b to) v)) (+ supply v)))))
(assert (forall ((b (Array Int Int)) (c (Array Int Int)) (supply Int) (to Int) (src Int) (v Int))
  (=> (and (token b supply) (<= 0 v (select b src)) (= c (store b src (- (select b src) v))))
      (token (store c to (+ (select c to) v)) supply))))
(assert (forall ((b (Array Int Int)) (supply Int) (x Int) (y Int))
  (=> (and (token b supply) (distinct x y) (> (+ (select b x) (select b y)) supply)) false)))
(check-sat)
