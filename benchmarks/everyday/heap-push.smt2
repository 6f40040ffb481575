; expect: sat
; Pushing onto a binary heap keeps each parent below its children.
;   def main():
;       heap = any_array(); n = 0
;       while maybe():
;           x = any_int(); n += 1; i = n
;           while i > 1 and heap[i // 2] > x:
;               heap[i] = heap[i // 2]; i = i // 2
;           heap[i] = x
;       assert all(heap[k // 2] <= heap[k] for k in range(2, n + 1))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) Int) Bool)
(declare-fun main_loop5 ((Array Int Int) Int Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (n Int) (heap_next (Array Int Int)) (n_next Int))
  (=> (and (= n 0) (= heap_next cells) (= n_next n))
      (main_loop3 heap_next n_next))))
(assert (forall ((heap (Array Int Int)) (n Int) (flag Bool) (choice Int) (n_1 Int) (heap_next (Array Int Int)) (n_next Int) (x_next Int) (i_next Int))
  (=> (and (main_loop3 heap n) flag (= n_1 (+ n 1)) (= heap_next heap) (= n_next n_1) (= x_next choice) (= i_next n_1))
      (main_loop5 heap_next n_next x_next i_next))))
(assert (forall ((heap (Array Int Int)) (n Int) (x Int) (i Int) (heap_1 (Array Int Int)) (i_1 Int) (heap_next (Array Int Int)) (n_next Int) (x_next Int) (i_next Int))
  (=> (and (main_loop5 heap n x i) (and (> i 1) (> (select heap (div i 2)) x)) (= heap_1 (store heap i (select heap (div i 2)))) (= i_1 (div i 2)) (= heap_next heap_1) (= n_next n) (= x_next x) (= i_next i_1))
      (main_loop5 heap_next n_next x_next i_next))))
(assert (forall ((heap (Array Int Int)) (n Int) (x Int) (i Int) (heap_1 (Array Int Int)) (heap_next (Array Int Int)) (n_next Int))
  (=> (and (main_loop5 heap n x i) (not (and (> i 1) (> (select heap (div i 2)) x))) (= heap_1 (store heap i x)) (= heap_next heap_1) (= n_next n))
      (main_loop3 heap_next n_next))))
(assert (forall ((heap (Array Int Int)) (n Int) (flag Bool))
  (=> (and (main_loop3 heap n) (not flag) (not (forall ((k Int)) (=> (and (<= 2 k) (< k (+ n 1))) (<= (select heap (div k 2)) (select heap k))))))
      false)))
(check-sat)
