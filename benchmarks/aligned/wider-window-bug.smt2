; expect: unsat
; A faulty twin of: A sum of absolute values grows with its window.
(set-logic HORN)
(declare-fun mass ((Array Int Int) Int Int Int Int) Bool)
(assert (forall ((A (Array Int Int)) (i Int) (n Int) (s Int))
  (=> (>= i n) (mass A i n s s))))
(assert (forall ((A (Array Int Int)) (i Int) (n Int) (s Int) (r Int))
  (=> (and (< i n) (mass A (+ i 1) n (+ s (select A i)) r)) (mass A i n s r))))
(assert (forall ((a Int) (b Int) (c Int) (d Int) (A (Array Int Int)) (x Int) (y Int))
  (=> (and (<= a b) (<= b c) (<= c d) (mass A a d 0 x) (mass A b c 0 y) (< x y)) false)))
(check-sat)
