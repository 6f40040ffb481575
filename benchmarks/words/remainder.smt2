; expect: sat
; Adding the divisor keeps the remainder.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun rest (Word Word Word) Bool)
(assert (forall ((m Word) (d Word))
  (=> (bvslt m d) (rest m d m))))
(assert (forall ((m Word) (d Word) (r Word))
  (=> (and (bvsge m d) (rest (bvsub m d) d r))
      (rest m d r))))
(assert (forall ((m Word) (d Word) (x Word) (y Word))
  (=> (and (bvsle (_ bv0 32) m) (bvsle m (_ bv1000000000 32)) (bvslt (_ bv0 32) d) (bvsle d (_ bv1000000000 32)) (rest m d x) (rest (bvadd m d) d y) (distinct y x))
      false)))
(check-sat)
