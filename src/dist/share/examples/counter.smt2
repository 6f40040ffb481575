; expect: sat
; A counter that rises by two never stands at an odd number.
(set-logic HORN)
(declare-fun count (Int) Bool)
(assert (count 0))
(assert (forall ((n Int)) (=> (count n) (count (+ n 2)))))
(assert (forall ((n Int)) (=> (and (count n) (= n 7)) false)))
(check-sat)
(get-model)
