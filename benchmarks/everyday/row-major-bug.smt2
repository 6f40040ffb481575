; expect: unsat
; Each row has one pixel too many.
;   def main():
;       width = any_int(); height = any_int(); assume(width >= 0 and height >= 0); y = 0; p = 0
;       while y < height:
;           x = 0
;           while x <= width:
;               assert 0 <= p < width * height
;               p += 1; x += 1
;           y += 1
;       assert p == width * height
(set-logic HORN)
(declare-fun main_loop3 (Int Int Int Int) Bool)
(declare-fun main_loop5 (Int Int Int Int Int) Bool)
(assert (forall ((choice Int) (choice_1 Int) (y Int) (p Int))
  (=> (and (and (>= choice 0) (>= choice_1 0)) (= y 0) (= p 0))
      (main_loop3 choice choice_1 y p))))
(assert (forall ((width Int) (height Int) (y Int) (p Int) (x Int))
  (=> (and (main_loop3 width height y p) (< y height) (= x 0))
      (main_loop5 width height y p x))))
(assert (forall ((width Int) (height Int) (y Int) (p Int) (x Int))
  (=> (and (main_loop5 width height y p x) (<= x width) (not (and (<= 0 p) (< p (* width height)))))
      false)))
(assert (forall ((width Int) (height Int) (y Int) (p Int) (x Int) (p_1 Int) (x_1 Int))
  (=> (and (main_loop5 width height y p x) (<= x width) (= p_1 (+ p 1)) (= x_1 (+ x 1)))
      (main_loop5 width height y p_1 x_1))))
(assert (forall ((width Int) (height Int) (y Int) (p Int) (x Int) (y_1 Int))
  (=> (and (main_loop5 width height y p x) (not (<= x width)) (= y_1 (+ y 1)))
      (main_loop3 width height y_1 p))))
(assert (forall ((width Int) (height Int) (y Int) (p Int))
  (=> (and (main_loop3 width height y p) (not (< y height)) (not (= p (* width height))))
      false)))
(check-sat)
