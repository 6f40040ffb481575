; expect: unsat
; A limit can be set below what is used.
(set-logic HORN)
(declare-fun quota ((Array Int Int) (Array Int Int)) Bool)
(assert (quota ((as const (Array Int Int)) 0) ((as const (Array Int Int)) 0)))
(assert (forall ((used (Array Int Int)) (limit (Array Int Int)) (u Int) (v Int))
  (=> (and (quota used limit) (>= v 0)) (quota used (store limit u v)))))
(assert (forall ((used (Array Int Int)) (limit (Array Int Int)) (u Int))
  (=> (and (quota used limit) (< (select used u) (select limit u))) (quota (store used u (+ (select used u) 1)) limit))))
(assert (forall ((used (Array Int Int)) (limit (Array Int Int)) (u Int))
  (=> (quota used limit) (quota (store used u 0) limit))))
(assert (forall ((used (Array Int Int)) (limit (Array Int Int)) (u Int))
  (=> (and (quota used limit) (> (select used u) (select limit u))) false)))
(check-sat)
