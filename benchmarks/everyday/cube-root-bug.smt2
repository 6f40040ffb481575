; expect: unsat
; Exact cubes come out one too small.
;   def main():
;       n = any_int(); assume(n >= 0); r = 0
;       while (r + 1) * (r + 1) * (r + 1) < n:
;           r += 1
;       assert r * r * r <= n < (r + 1) * (r + 1) * (r + 1)
(set-logic HORN)
(declare-fun main_loop3 (Int Int) Bool)
(assert (forall ((choice Int) (r Int))
  (=> (and (>= choice 0) (= r 0))
      (main_loop3 choice r))))
(assert (forall ((n Int) (r Int) (r_1 Int))
  (=> (and (main_loop3 n r) (< (* (* (+ r 1) (+ r 1)) (+ r 1)) n) (= r_1 (+ r 1)))
      (main_loop3 n r_1))))
(assert (forall ((n Int) (r Int))
  (=> (and (main_loop3 n r) (not (< (* (* (+ r 1) (+ r 1)) (+ r 1)) n)) (not (and (<= (* (* r r) r) n) (< n (* (* (+ r 1) (+ r 1)) (+ r 1))))))
      false)))
(check-sat)
