; expect: unsat
; A faulty twin of: A comparison that reports equality has seen equal cells.
(set-logic HORN)
(declare-fun same ((Array Int Int) (Array Int Int) Int Int Int) Bool)
(assert (forall ((A (Array Int Int)) (B (Array Int Int)) (n Int))
  (same A B n 0 1)))
(assert (forall ((A (Array Int Int)) (B (Array Int Int)) (n Int) (i Int) (ok Int))
  (=> (and (same A B n i ok) (< i n)) (same A B n (+ i 1) (ite (= (select A i) (select B i)) 1 0)))))
(assert (forall ((A (Array Int Int)) (B (Array Int Int)) (n Int) (i Int) (k Int))
  (=> (and (same A B n i 1) (>= i n) (<= 0 k) (< k n) (distinct (select A k) (select B k))) false)))
(check-sat)
