; expect: unsat
; The number of moves is not negative, until it overflows at 32 discs.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun moves (Word Word Word) Bool)
(assert (forall ((k Word) (m Word))
  (=> (bvsle k (_ bv0 32)) (moves k m m))))
(assert (forall ((k Word) (m Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (moves (bvsub k (_ bv1 32)) (bvadd (bvmul (_ bv2 32) m) (_ bv1 32)) r))
      (moves k m r))))
(assert (forall ((n Word) (x Word))
  (=> (and (bvsle (_ bv0 32) n) (moves n (_ bv0 32) x) (bvslt x (_ bv0 32)))
      false)))
(check-sat)
