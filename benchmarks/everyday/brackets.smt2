; expect: sat
; A stack of open brackets holds rising positions, each of an opening bracket.
;   def main():
;       text = any_array(); n = any_int(); stack = any_array(); depth = 0; i = 0
;       while i < n:
;           if text[i] == 40:
;               stack[depth] = i; depth += 1
;           elif text[i] == 41 and depth > 0:
;               depth -= 1
;               assert text[stack[depth]] == 40 and stack[depth] < i
;           i += 1
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) Int (Array Int Int) Int Int) Bool)
(declare-fun main_join6 ((Array Int Int) Int (Array Int Int) Int Int) Bool)
(declare-fun main_join4 ((Array Int Int) Int (Array Int Int) Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (choice Int) (cells_1 (Array Int Int)) (depth Int) (i Int))
  (=> (and (= depth 0) (= i 0))
      (main_loop3 cells choice cells_1 depth i))))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int) (depth_1 Int))
  (=> (and (main_loop3 text n stack depth i) (< i n) (not (= (select text i) 40)) (and (= (select text i) 41) (> depth 0)) (= depth_1 (- depth 1)) (not (and (= (select text (select stack depth_1)) 40) (< (select stack depth_1) i))))
      false)))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int) (depth_1 Int))
  (=> (and (main_loop3 text n stack depth i) (< i n) (not (= (select text i) 40)) (and (= (select text i) 41) (> depth 0)) (= depth_1 (- depth 1)))
      (main_join6 text n stack depth_1 i))))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int))
  (=> (and (main_loop3 text n stack depth i) (< i n) (not (= (select text i) 40)) (not (and (= (select text i) 41) (> depth 0))))
      (main_join6 text n stack depth i))))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int) (stack_1 (Array Int Int)) (depth_1 Int))
  (=> (and (main_loop3 text n stack depth i) (< i n) (= (select text i) 40) (= stack_1 (store stack depth i)) (= depth_1 (+ depth 1)))
      (main_join4 text n stack_1 depth_1 i))))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int))
  (=> (main_join6 text n stack depth i)
      (main_join4 text n stack depth i))))
(assert (forall ((text (Array Int Int)) (n Int) (stack (Array Int Int)) (depth Int) (i Int) (i_1 Int))
  (=> (and (main_join4 text n stack depth i) (= i_1 (+ i 1)))
      (main_loop3 text n stack depth i_1))))
(check-sat)
