; expect: unsat
; Three times a natural number is no less than it, until the product overflows.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun times (Word Word Word Word) Bool)
(assert (forall ((k Word) (y Word) (p Word))
  (=> (bvsle k (_ bv0 32)) (times k y p p))))
(assert (forall ((k Word) (y Word) (p Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (times (bvsub k (_ bv1 32)) y (bvadd p y) r))
      (times k y p r))))
(assert (forall ((x Word) (p Word))
  (=> (and (bvsle (_ bv0 32) x) (times x (_ bv3 32) (_ bv0 32) p) (bvslt p x))
      false)))
(check-sat)
