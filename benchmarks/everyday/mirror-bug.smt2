; expect: unsat
; The middle pair is left out.
;   def main():
;       old = any_array(); row = old; n = any_int(); lo = 0; hi = n - 1
;       while lo + 1 < hi:
;           t = row[lo]; row[lo] = row[hi]; row[hi] = t
;           lo += 1; hi -= 1
;       assert all(row[k] == old[n - 1 - k] for k in range(0, n))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (choice Int) (lo Int) (hi Int) (old_next (Array Int Int)) (row_next (Array Int Int)) (n_next Int) (lo_next Int) (hi_next Int))
  (=> (and (= lo 0) (= hi (- choice 1)) (= old_next cells) (= row_next cells) (= n_next choice) (= lo_next lo) (= hi_next hi))
      (main_loop3 old_next row_next n_next lo_next hi_next))))
(assert (forall ((old (Array Int Int)) (row (Array Int Int)) (n Int) (lo Int) (hi Int) (t Int) (row_1 (Array Int Int)) (row_2 (Array Int Int)) (lo_1 Int) (hi_1 Int) (old_next (Array Int Int)) (row_next (Array Int Int)) (n_next Int) (lo_next Int) (hi_next Int))
  (=> (and (main_loop3 old row n lo hi) (< (+ lo 1) hi) (= t (select row lo)) (= row_1 (store row lo (select row hi))) (= row_2 (store row_1 hi t)) (= lo_1 (+ lo 1)) (= hi_1 (- hi 1)) (= old_next old) (= row_next row_2) (= n_next n) (= lo_next lo_1) (= hi_next hi_1))
      (main_loop3 old_next row_next n_next lo_next hi_next))))
(assert (forall ((old (Array Int Int)) (row (Array Int Int)) (n Int) (lo Int) (hi Int))
  (=> (and (main_loop3 old row n lo hi) (not (< (+ lo 1) hi)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (= (select row k) (select old (- (- n 1) k)))))))
      false)))
(check-sat)
