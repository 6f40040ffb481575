; expect: sat
; Doubling two numbers n times keeps their order
(set-logic HORN)
(declare-fun loop (Int Int Int) Bool)
(assert (forall ((n Int) (x Int))
  (=> (<= n 0) (loop n x x))))
(assert (forall ((n Int) (x Int) (r Int))
  (=> (and (loop (- n 1) (* 2 x) r) (> n 0)) (loop n x r))))
(assert (forall ((n Int) (x Int) (y Int) (r Int) (s Int))
  (=> (and (loop n x r) (loop n y s) (xor (< x y) (< r s))) false)))
(check-sat)
(get-model)
