; expect: sat
; The funds are what is free and what is held for each party, so each can be paid.
(set-logic HORN)
(declare-fun escrow ((Array Int Int) Int Int) Bool)
(assert (forall ((v Int))
  (=> (>= v 0) (escrow ((as const (Array Int Int)) 0) v v))))
(assert (forall ((held (Array Int Int)) (funds Int) (free Int) (who Int) (v Int))
  (=> (and (escrow held funds free) (<= 0 v free)) (escrow (store held who (+ (select held who) v)) funds (- free v)))))
(assert (forall ((held (Array Int Int)) (funds Int) (free Int) (who Int))
  (=> (escrow held funds free) (escrow (store held who 0) (- funds (select held who)) free))))
(assert (forall ((held (Array Int Int)) (funds Int) (free Int) (who Int))
  (=> (and (escrow held funds free) (> (select held who) funds)) false)))
(check-sat)
