; expect: sat
; One more disc takes twice the moves and one.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun moves (Word Word Word) Bool)
(assert (forall ((k Word) (m Word))
  (=> (bvsle k (_ bv0 32)) (moves k m m))))
(assert (forall ((k Word) (m Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (moves (bvsub k (_ bv1 32)) (bvadd (bvmul (_ bv2 32) m) (_ bv1 32)) r))
      (moves k m r))))
(assert (forall ((n Word) (x Word) (y Word))
  (=> (and (bvsle (_ bv0 32) n) (bvsle n (_ bv29 32)) (moves n (_ bv0 32) x) (moves (bvadd n (_ bv1 32)) (_ bv0 32) y) (distinct y (bvadd (bvmul (_ bv2 32) x) (_ bv1 32))))
      false)))
(check-sat)
