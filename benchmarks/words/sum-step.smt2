; expect: sat
; The sum of the numbers up to n + 1 is that up to n, and n + 1.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun sum (Word Word Word Word) Bool)
(assert (forall ((i Word) (n Word) (s Word))
  (=> (bvsge i n) (sum i n s s))))
(assert (forall ((i Word) (n Word) (s Word) (r Word))
  (=> (and (bvslt i n) (sum (bvadd i (_ bv1 32)) n (bvadd (bvadd s i) (_ bv1 32)) r))
      (sum i n s r))))
(assert (forall ((n Word) (x Word) (y Word))
  (=> (and (bvsle (_ bv0 32) n) (bvsle n (_ bv65000 32)) (sum (_ bv0 32) n (_ bv0 32) x) (sum (_ bv0 32) (bvadd n (_ bv1 32)) (_ bv0 32) y) (distinct y (bvadd (bvadd x n) (_ bv1 32))))
      false)))
(check-sat)
