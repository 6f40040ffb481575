; expect: unsat
; The search gives up on the last three elements.
;   def main():
;       a = any_array(); n = any_int(); target = any_int()
;       assume(all(a[k] <= a[l] for l in range(0, n) for k in range(0, l)))
;       lo = 0; hi = n - 1
;       while lo < hi and lo + 2 != hi and a[lo] + a[hi] != target:
;           if a[lo] + a[hi] < target:
;               lo += 1
;           else:
;               hi -= 1
;       if lo >= hi or a[lo] + a[hi] != target:
;           assert all(a[k] + a[l] != target for l in range(0, n) for k in range(0, l))
(set-logic HORN)
(declare-fun main_loop5 ((Array Int Int) Int Int Int Int) Bool)
(declare-fun main_join6 ((Array Int Int) Int Int Int Int) Bool)
(declare-fun main_join10 ((Array Int Int) Int Int Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (lo Int) (hi Int))
  (=> (and (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l choice) (<= 0 k) (< k l)) (<= (select cells k) (select cells l)))) (= lo 0) (= hi (- choice 1)))
      (main_loop5 cells choice choice_1 lo hi))))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int) (lo_1 Int))
  (=> (and (main_loop5 a n target lo hi) (and (< lo hi) (distinct (+ lo 2) hi) (distinct (+ (select a lo) (select a hi)) target)) (< (+ (select a lo) (select a hi)) target) (= lo_1 (+ lo 1)))
      (main_join6 a n target lo_1 hi))))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int) (hi_1 Int))
  (=> (and (main_loop5 a n target lo hi) (and (< lo hi) (distinct (+ lo 2) hi) (distinct (+ (select a lo) (select a hi)) target)) (not (< (+ (select a lo) (select a hi)) target)) (= hi_1 (- hi 1)))
      (main_join6 a n target lo hi_1))))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int))
  (=> (main_join6 a n target lo hi)
      (main_loop5 a n target lo hi))))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int))
  (=> (and (main_loop5 a n target lo hi) (not (and (< lo hi) (distinct (+ lo 2) hi) (distinct (+ (select a lo) (select a hi)) target))) (or (>= lo hi) (distinct (+ (select a lo) (select a hi)) target)) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l n) (<= 0 k) (< k l)) (distinct (+ (select a k) (select a l)) target)))))
      false)))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int))
  (=> (and (main_loop5 a n target lo hi) (not (and (< lo hi) (distinct (+ lo 2) hi) (distinct (+ (select a lo) (select a hi)) target))) (or (>= lo hi) (distinct (+ (select a lo) (select a hi)) target)))
      (main_join10 a n target lo hi))))
(assert (forall ((a (Array Int Int)) (n Int) (target Int) (lo Int) (hi Int))
  (=> (and (main_loop5 a n target lo hi) (not (and (< lo hi) (distinct (+ lo 2) hi) (distinct (+ (select a lo) (select a hi)) target))) (not (or (>= lo hi) (distinct (+ (select a lo) (select a hi)) target))))
      (main_join10 a n target lo hi))))
(check-sat)
