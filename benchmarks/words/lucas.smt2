; expect: sat
; The states of a loop meet the Lucas recurrence.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun lucas (Word Word Word) Bool)
(assert (lucas (_ bv0 32) (_ bv2 32) (_ bv1 32)))
(assert (forall ((k Word) (a Word) (b Word))
  (=> (and (lucas k a b) (bvslt k (_ bv100 32)))
      (lucas (bvadd k (_ bv1 32)) b (bvadd a b)))))
(assert (forall ((n Word) (x Word) (p Word) (y Word) (q Word) (z Word) (r Word))
  (=> (and (bvsle (_ bv0 32) n) (bvsle n (_ bv42 32)) (lucas n x p) (lucas (bvadd n (_ bv1 32)) y q) (lucas (bvadd n (_ bv2 32)) z r) (distinct z (bvadd x y)))
      false)))
(check-sat)
