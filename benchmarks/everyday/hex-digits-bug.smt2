; expect: unsat
; The low digit overwrites the high one.
;   def main():
;       a = any_array(); out = any_array(); n = any_int(); i = 0
;       while i < n:
;           out[2 * i] = a[i] // 16
;           out[2 * i] = a[i] % 16
;           i += 1
;       assert all(16 * out[2 * k] + out[2 * k + 1] == a[k] for k in range(0, n))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (cells_1 (Array Int Int)) (choice Int) (i Int))
  (=> (= i 0)
      (main_loop3 cells cells_1 choice i))))
(assert (forall ((a (Array Int Int)) (out (Array Int Int)) (n Int) (i Int) (out_1 (Array Int Int)) (out_2 (Array Int Int)) (i_1 Int))
  (=> (and (main_loop3 a out n i) (< i n) (= out_1 (store out (* 2 i) (div (select a i) 16))) (= out_2 (store out_1 (* 2 i) (mod (select a i) 16))) (= i_1 (+ i 1)))
      (main_loop3 a out_2 n i_1))))
(assert (forall ((a (Array Int Int)) (out (Array Int Int)) (n Int) (i Int))
  (=> (and (main_loop3 a out n i) (not (< i n)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (= (+ (* 16 (select out (* 2 k))) (select out (+ (* 2 k) 1))) (select a k))))))
      false)))
(check-sat)
