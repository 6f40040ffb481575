; expect: unsat
; The flag is never set, so each letter counts as a word.
;   def main():
;       text = any_array(); n = any_int(); assume(n >= 0); i = 0; words = 0; inside = 0
;       while i < n:
;           if text[i] == 32 or text[i] == 10:
;               inside = 0
;           elif inside == 0:
;               words += 1
;           i += 1
;       assert words <= (n + 1) // 2
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) Int Int Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (choice Int) (i Int) (words Int) (inside Int))
  (=> (and (>= choice 0) (= i 0) (= words 0) (= inside 0))
      (main_loop3 cells choice i words inside))))
(assert (forall ((text (Array Int Int)) (n Int) (i Int) (words Int) (inside Int) (inside_1 Int) (i_1 Int))
  (=> (and (main_loop3 text n i words inside) (< i n) (or (= (select text i) 32) (= (select text i) 10)) (= inside_1 0) (= i_1 (+ i 1)))
      (main_loop3 text n i_1 words inside_1))))
(assert (forall ((text (Array Int Int)) (n Int) (i Int) (words Int) (inside Int) (words_1 Int) (i_1 Int))
  (=> (and (main_loop3 text n i words inside) (< i n) (not (or (= (select text i) 32) (= (select text i) 10))) (= inside 0) (= words_1 (+ words 1)) (= i_1 (+ i 1)))
      (main_loop3 text n i_1 words_1 inside))))
(assert (forall ((text (Array Int Int)) (n Int) (i Int) (words Int) (inside Int) (i_1 Int))
  (=> (and (main_loop3 text n i words inside) (< i n) (not (or (= (select text i) 32) (= (select text i) 10))) (not (= inside 0)) (= i_1 (+ i 1)))
      (main_loop3 text n i_1 words inside))))
(assert (forall ((text (Array Int Int)) (n Int) (i Int) (words Int) (inside Int))
  (=> (and (main_loop3 text n i words inside) (not (< i n)) (not (<= words (div (+ n 1) 2))))
      false)))
(check-sat)
