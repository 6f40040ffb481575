; expect: unsat
; Fibonacci numbers are positive, until the 47th overflows.
(set-logic HORN)
(define-sort Word () (_ BitVec 32))
(declare-fun fib (Word Word Word Word) Bool)
(assert (forall ((k Word) (a Word) (b Word))
  (=> (bvsle k (_ bv0 32)) (fib k a b a))))
(assert (forall ((k Word) (a Word) (b Word) (r Word))
  (=> (and (bvsgt k (_ bv0 32)) (fib (bvsub k (_ bv1 32)) (bvadd a b) a r))
      (fib k a b r))))
(assert (forall ((n Word) (x Word))
  (=> (and (bvsle (_ bv0 32) n) (fib n (_ bv1 32) (_ bv0 32) x) (bvsle x (_ bv0 32)))
      false)))
(check-sat)
