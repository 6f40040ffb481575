; expect: sat
; Records with a header of 8 bytes are laid out in a file without overlap.
;   def main():
;       start = any_array(); size = any_array(); n = 0; total = 0
;       while maybe():
;           length = any_int(); assume(length >= 0)
;           start[n] = total; size[n] = length; n += 1
;           total += 8 + length
;       assert all(start[k] + 8 + size[k] <= start[l] for l in range(0, n) for k in range(0, l))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (cells_1 (Array Int Int)) (n Int) (total Int))
  (=> (and (= n 0) (= total 0))
      (main_loop3 cells cells_1 n total))))
(assert (forall ((start (Array Int Int)) (size (Array Int Int)) (n Int) (total Int) (flag Bool) (choice Int) (start_1 (Array Int Int)) (size_1 (Array Int Int)) (n_1 Int) (total_1 Int))
  (=> (and (main_loop3 start size n total) flag (>= choice 0) (= start_1 (store start n total)) (= size_1 (store size n choice)) (= n_1 (+ n 1)) (= total_1 (+ total (+ 8 choice))))
      (main_loop3 start_1 size_1 n_1 total_1))))
(assert (forall ((start (Array Int Int)) (size (Array Int Int)) (n Int) (total Int) (flag Bool))
  (=> (and (main_loop3 start size n total) (not flag) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l n) (<= 0 k) (< k l)) (<= (+ (+ (select start k) 8) (select size k)) (select start l))))))
      false)))
(check-sat)
