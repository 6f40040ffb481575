; expect: sat
; Multiplication by adding distributes over a sum.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun times (Word Word Word Word) Bool)
(assert (forall ((k Word) (y Word) (p Word))
  (=> (bvsle k (_ bv0 32)) (times k y p p))))
(assert (forall ((k Word) (y Word) (p Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (times (bvsub k (_ bv1 32)) y (bvadd p y) r))
      (times k y p r))))
(assert (forall ((x Word) (y Word) (z Word) (p Word) (q Word) (r Word))
  (=> (and (bvsle (_ bv0 32) x) (bvsle x (_ bv30000 32)) (bvsle (_ bv0 32) y) (bvsle y (_ bv30000 32)) (bvsle (_ bv0 32) z) (bvsle z (_ bv30000 32)) (times x y (_ bv0 32) p) (times x z (_ bv0 32) q) (times x (bvadd y z) (_ bv0 32) r) (distinct r (bvadd p q)))
      false)))
(check-sat)
