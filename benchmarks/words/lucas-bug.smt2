; expect: unsat
; Lucas numbers are positive, until the 45th overflows.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun lucas (Word Word Word) Bool)
(assert (lucas (_ bv0 32) (_ bv2 32) (_ bv1 32)))
(assert (forall ((k Word) (a Word) (b Word))
  (=> (and (lucas k a b) (bvslt k (_ bv100 32)))
      (lucas (bvadd k (_ bv1 32)) b (bvadd a b)))))
(assert (forall ((n Word) (x Word) (p Word))
  (=> (and (lucas n x p) (bvsle x (_ bv0 32)))
      false)))
(check-sat)
