; expect: unsat
; The sum of the numbers up to n is not negative, until it overflows.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun sum (Word Word Word Word) Bool)
(assert (forall ((i Word) (n Word) (s Word))
  (=> (bvsge i n) (sum i n s s))))
(assert (forall ((i Word) (n Word) (s Word) (r Word))
  (=> (and (bvslt i n) (sum (bvadd i (_ bv1 32)) n (bvadd (bvadd s i) (_ bv1 32)) r))
      (sum i n s r))))
(assert (forall ((n Word) (x Word))
  (=> (and (bvsle (_ bv0 32) n) (sum (_ bv0 32) n (_ bv0 32) x) (bvslt x (_ bv0 32)))
      false)))
(check-sat)
