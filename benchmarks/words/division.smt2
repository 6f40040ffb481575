; expect: sat
; Adding the divisor adds one to the quotient.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun quotient (Word Word Word Word) Bool)
(assert (forall ((m Word) (d Word) (q Word))
  (=> (bvslt m d) (quotient m d q q))))
(assert (forall ((m Word) (d Word) (q Word) (r Word))
  (=> (and (bvsge m d) (quotient (bvsub m d) d (bvadd q (_ bv1 32)) r))
      (quotient m d q r))))
(assert (forall ((m Word) (d Word) (x Word) (y Word))
  (=> (and (bvsle (_ bv0 32) m) (bvsle m (_ bv1000000000 32)) (bvslt (_ bv0 32) d) (bvsle d (_ bv1000000000 32)) (quotient m d (_ bv0 32) x) (quotient (bvadd m d) d (_ bv0 32) y) (distinct y (bvadd x (_ bv1 32))))
      false)))
(check-sat)
