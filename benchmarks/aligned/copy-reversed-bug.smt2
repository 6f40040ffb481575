; expect: unsat
; A faulty twin of: Copying an array backwards twice gives it back.
(set-logic HORN)
(declare-fun flip ((Array Int Int) (Array Int Int) Int Int (Array Int Int)) Bool)
(assert (forall ((A (Array Int Int)) (B (Array Int Int)) (i Int) (n Int))
  (=> (>= i n) (flip A B i n B))))
(assert (forall ((A (Array Int Int)) (B (Array Int Int)) (i Int) (n Int) (C (Array Int Int)))
  (=> (and (< i n) (flip A (store B i (+ (select A (- (- n 2) i)) 1)) (+ i 1) n C)) (flip A B i n C))))
(assert (forall ((A (Array Int Int)) (B0 (Array Int Int)) (n Int) (B (Array Int Int)) (C0 (Array Int Int)) (C (Array Int Int)) (k Int))
  (=> (and (flip A B0 0 n B) (flip B C0 0 n C) (<= 0 k) (< k n) (distinct (select C k) (select A k))) false)))
(check-sat)
