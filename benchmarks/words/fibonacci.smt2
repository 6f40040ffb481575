; expect: sat
; A loop that counts down meets the Fibonacci recurrence.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun fib (Word Word Word Word) Bool)
(assert (forall ((k Word) (a Word) (b Word))
  (=> (bvsle k (_ bv0 32)) (fib k a b a))))
(assert (forall ((k Word) (a Word) (b Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (fib (bvsub k (_ bv1 32)) (bvadd a b) a r))
      (fib k a b r))))
(assert (forall ((n Word) (x Word) (y Word) (z Word))
  (=> (and (bvsle (_ bv0 32) n) (bvsle n (_ bv43 32)) (fib n (_ bv1 32) (_ bv0 32) x) (fib (bvadd n (_ bv1 32)) (_ bv1 32) (_ bv0 32) y) (fib (bvadd n (_ bv2 32)) (_ bv1 32) (_ bv0 32) z) (distinct z (bvadd x y)))
      false)))
(check-sat)
