; expect: sat
; A sparse set with insertion and removal never holds a member twice.
;   def main():
;       dense = any_array(); place = any_array(); n = 0
;       while maybe():
;           x = any_int()
;           if not (0 <= place[x] < n and dense[place[x]] == x):
;               dense[n] = x; place[x] = n; n += 1
;           elif maybe():
;               n -= 1; last = dense[n]
;               dense[place[x]] = last; place[last] = place[x]
;       assert all(dense[k] != dense[l] for l in range(0, n) for k in range(0, l))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int) Bool)
(assert (forall ((cells (Array Int Int)) (cells_1 (Array Int Int)) (n Int))
  (=> (= n 0)
      (main_loop3 cells cells_1 n))))
(assert (forall ((dense (Array Int Int)) (place (Array Int Int)) (n Int) (flag Bool) (choice Int) (dense_1 (Array Int Int)) (place_1 (Array Int Int)) (n_1 Int))
  (=> (and (main_loop3 dense place n) flag (not (and (and (<= 0 (select place choice)) (< (select place choice) n)) (= (select dense (select place choice)) choice))) (= dense_1 (store dense n choice)) (= place_1 (store place choice n)) (= n_1 (+ n 1)))
      (main_loop3 dense_1 place_1 n_1))))
(assert (forall ((dense (Array Int Int)) (place (Array Int Int)) (n Int) (flag Bool) (choice Int) (flag_1 Bool) (n_1 Int) (last Int) (dense_1 (Array Int Int)) (place_1 (Array Int Int)))
  (=> (and (main_loop3 dense place n) flag (not (not (and (and (<= 0 (select place choice)) (< (select place choice) n)) (= (select dense (select place choice)) choice)))) flag_1 (= n_1 (- n 1)) (= last (select dense n_1)) (= dense_1 (store dense (select place choice) last)) (= place_1 (store place last (select place choice))))
      (main_loop3 dense_1 place_1 n_1))))
(assert (forall ((dense (Array Int Int)) (place (Array Int Int)) (n Int) (flag Bool) (choice Int) (flag_1 Bool))
  (=> (and (main_loop3 dense place n) flag (not (not (and (and (<= 0 (select place choice)) (< (select place choice) n)) (= (select dense (select place choice)) choice)))) (not flag_1))
      (main_loop3 dense place n))))
(assert (forall ((dense (Array Int Int)) (place (Array Int Int)) (n Int) (flag Bool))
  (=> (and (main_loop3 dense place n) (not flag) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l n) (<= 0 k) (< k l)) (distinct (select dense k) (select dense l))))))
      false)))
(check-sat)
