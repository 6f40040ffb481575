; expect: unsat
; Some binary tree of height 2 has size 5, if a leaf has size 1 or 2
(set-logic HORN)
(declare-fun size (Int Int) Bool)
(assert (forall ((a Int)) (=> (<= 1 a 2) (size 0 a))))
(assert (forall ((h Int) (a Int) (b Int) (k Int))
  (=> (and (size h a) (size k b) (<= k h)) (size (+ h 1) (+ (+ a b) 1)))))
(assert (=> (size 2 5) false))
(check-sat)
