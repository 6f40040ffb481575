; expect: sat
; Dropping repeats from a sorted array leaves one that rises strictly.
;   def unique(a: list, n):
;       out = filled(0); out[0] = a[0]; m = 1; i = 1
;       while i < n:
;           if a[i] != out[m - 1]:
;               out[m] = a[i]; m += 1
;           i += 1
;       return out, m
;   def main():
;       keys = any_array(); count = any_int(); assume(count > 0)
;       assume(all(keys[k] <= keys[l] for l in range(0, count) for k in range(0, l)))
;       kept, size = unique(keys, count)
;       assert all(kept[k] < kept[l] for l in range(0, size) for k in range(0, l))
(set-logic HORN)
(declare-fun unique_pre ((Array Int Int) Int) Bool)
(declare-fun unique_loop3 ((Array Int Int) Int (Array Int Int) Int (Array Int Int) Int Int) Bool)
(declare-fun unique_join4 ((Array Int Int) Int (Array Int Int) Int (Array Int Int) Int Int) Bool)
(declare-fun unique_post ((Array Int Int) Int (Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int)) (n Int) (out (Array Int Int)) (out_1 (Array Int Int)) (m Int) (i Int))
  (=> (and (unique_pre a n) (= out ((as const (Array Int Int)) 0)) (= out_1 (store out 0 (select a 0))) (= m 1) (= i 1))
      (unique_loop3 a n a n out_1 m i))))
(assert (forall ((a (Array Int Int)) (n Int) (a_in (Array Int Int)) (n_in Int) (out (Array Int Int)) (m Int) (i Int) (out_1 (Array Int Int)) (m_1 Int))
  (=> (and (unique_loop3 a n a_in n_in out m i) (< i n) (distinct (select a i) (select out (- m 1))) (= out_1 (store out m (select a i))) (= m_1 (+ m 1)))
      (unique_join4 a n a_in n_in out_1 m_1 i))))
(assert (forall ((a (Array Int Int)) (n Int) (a_in (Array Int Int)) (n_in Int) (out (Array Int Int)) (m Int) (i Int))
  (=> (and (unique_loop3 a n a_in n_in out m i) (< i n) (not (distinct (select a i) (select out (- m 1)))))
      (unique_join4 a n a_in n_in out m i))))
(assert (forall ((a (Array Int Int)) (n Int) (a_in (Array Int Int)) (n_in Int) (out (Array Int Int)) (m Int) (i Int) (i_1 Int))
  (=> (and (unique_join4 a n a_in n_in out m i) (= i_1 (+ i 1)))
      (unique_loop3 a n a_in n_in out m i_1))))
(assert (forall ((a (Array Int Int)) (n Int) (a_in (Array Int Int)) (n_in Int) (out (Array Int Int)) (m Int) (i Int))
  (=> (and (unique_loop3 a n a_in n_in out m i) (not (< i n)))
      (unique_post a_in n_in out m))))
(assert (forall ((cells (Array Int Int)) (choice Int))
  (=> (and (> choice 0) (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l choice) (<= 0 k) (< k l)) (<= (select cells k) (select cells l)))))
      (unique_pre cells choice))))
(assert (forall ((cells (Array Int Int)) (choice Int) (result (Array Int Int)) (result_1 Int))
  (=> (and (> choice 0) (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l choice) (<= 0 k) (< k l)) (<= (select cells k) (select cells l)))) (unique_post cells choice result result_1) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l result_1) (<= 0 k) (< k l)) (< (select result k) (select result l))))))
      false)))
(check-sat)
