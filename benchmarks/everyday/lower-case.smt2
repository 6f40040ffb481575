; expect: sat
; Lowering a string leaves no capital, and changes nothing else.
;   def main():
;       old = any_array(); text = old; n = any_int(); i = 0
;       while i < n:
;           if 65 <= text[i] <= 90:
;               text[i] += 32
;           i += 1
;       assert all(text[k] < 65 or text[k] > 90 for k in range(0, n))
;       assert all(65 <= old[k] <= 90 or text[k] == old[k] for k in range(0, n))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int Int) Bool)
(declare-fun main_join4 ((Array Int Int) (Array Int Int) Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (choice Int) (i Int))
  (=> (= i 0)
      (main_loop3 cells cells choice i))))
(assert (forall ((old (Array Int Int)) (text (Array Int Int)) (n Int) (i Int) (text_1 (Array Int Int)))
  (=> (and (main_loop3 old text n i) (< i n) (and (<= 65 (select text i)) (<= (select text i) 90)) (= text_1 (store text i (+ (select text i) 32))))
      (main_join4 old text_1 n i))))
(assert (forall ((old (Array Int Int)) (text (Array Int Int)) (n Int) (i Int))
  (=> (and (main_loop3 old text n i) (< i n) (not (and (<= 65 (select text i)) (<= (select text i) 90))))
      (main_join4 old text n i))))
(assert (forall ((old (Array Int Int)) (text (Array Int Int)) (n Int) (i Int) (i_1 Int))
  (=> (and (main_join4 old text n i) (= i_1 (+ i 1)))
      (main_loop3 old text n i_1))))
(assert (forall ((old (Array Int Int)) (text (Array Int Int)) (n Int) (i Int))
  (=> (and (main_loop3 old text n i) (not (< i n)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (or (< (select text k) 65) (> (select text k) 90))))))
      false)))
(assert (forall ((old (Array Int Int)) (text (Array Int Int)) (n Int) (i Int))
  (=> (and (main_loop3 old text n i) (not (< i n)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (or (and (<= 65 (select old k)) (<= (select old k) 90)) (= (select text k) (select old k)))))))
      false)))
(check-sat)
