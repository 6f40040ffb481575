; expect: unsat
; A mark looks only at the reading before.
;   def main():
;       a = any_array(); mark = any_array(); n = any_int(); assume(n > 0)
;       mark[0] = a[0]; i = 1
;       while i < n:
;           mark[i] = max(a[i - 1], a[i]); i += 1
;       assert all(a[k] <= mark[l] for l in range(0, n) for k in range(0, l + 1))
(set-logic HORN)
(declare-fun main_loop4 ((Array Int Int) (Array Int Int) Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (cells_1 (Array Int Int)) (choice Int) (mark (Array Int Int)) (i Int) (a_next (Array Int Int)) (mark_next (Array Int Int)) (n_next Int) (i_next Int))
  (=> (and (> choice 0) (= mark (store cells_1 0 (select cells 0))) (= i 1) (= a_next cells) (= mark_next mark) (= n_next choice) (= i_next i))
      (main_loop4 a_next mark_next n_next i_next))))
(assert (forall ((a (Array Int Int)) (mark (Array Int Int)) (n Int) (i Int) (mark_1 (Array Int Int)) (i_1 Int) (a_next (Array Int Int)) (mark_next (Array Int Int)) (n_next Int) (i_next Int))
  (=> (and (main_loop4 a mark n i) (< i n) (= mark_1 (store mark i (ite (>= (select a (- i 1)) (select a i)) (select a (- i 1)) (select a i)))) (= i_1 (+ i 1)) (= a_next a) (= mark_next mark_1) (= n_next n) (= i_next i_1))
      (main_loop4 a_next mark_next n_next i_next))))
(assert (forall ((a (Array Int Int)) (mark (Array Int Int)) (n Int) (i Int))
  (=> (and (main_loop4 a mark n i) (not (< i n)) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l n) (<= 0 k) (< k (+ l 1))) (<= (select a k) (select mark l))))))
      false)))
(check-sat)
