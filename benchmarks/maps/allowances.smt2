; expect: sat
; No allowance of an owner for a spender is negative or above the cap.
(set-logic HORN)
(declare-fun grants ((Array Int (Array Int Int)) Int) Bool)
(assert (forall ((cap Int))
  (=> (>= cap 0) (grants ((as const (Array Int (Array Int Int))) ((as const (Array Int Int)) 0)) cap))))
(assert (forall ((g (Array Int (Array Int Int))) (cap Int) (o Int) (s Int) (v Int))
  (=> (and (grants g cap) (<= 0 v cap)) (grants (store g o (store (select g o) s v)) cap))))
(assert (forall ((g (Array Int (Array Int Int))) (cap Int) (o Int) (s Int) (v Int))
  (=> (and (grants g cap) (<= 0 v (select (select g o) s)))
      (grants (store g o (store (select g o) s (- (select (select g o) s) v))) cap))))
(assert (forall ((g (Array Int (Array Int Int))) (cap Int) (o Int) (s Int))
  (=> (and (grants g cap) (not (<= 0 (select (select g o) s) cap))) false)))
(check-sat)
