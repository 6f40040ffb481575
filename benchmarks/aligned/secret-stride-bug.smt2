; expect: unsat
; A faulty twin of: Non-interference: a secret chooses between one cell a round and two.
(set-logic HORN)
(declare-fun go ((Array Int Int) Int Int Int Int Int) Bool)
(assert (forall ((A (Array Int Int)) (h Int) (i Int) (n Int) (s Int))
  (=> (>= i n) (go A h i n s s))))
(assert (forall ((A (Array Int Int)) (h Int) (i Int) (n Int) (s Int) (r Int))
  (=> (and (< i n) (or (<= h 0) (= (+ i 1) n)) (go A h (+ i 1) n (+ s (select A i)) r)) (go A h i n s r))))
(assert (forall ((A (Array Int Int)) (h Int) (i Int) (n Int) (s Int) (r Int))
  (=> (and (< (+ i 1) n) (> h 0) (go A h (+ i 2) n (+ (+ s (select A i)) (select A i)) r)) (go A h i n s r))))
(assert (forall ((A (Array Int Int)) (h1 Int) (n Int) (x Int) (h2 Int) (y Int))
  (=> (and (go A h1 0 n 0 x) (go A h2 0 n 0 y) (distinct x y)) false)))
(check-sat)
