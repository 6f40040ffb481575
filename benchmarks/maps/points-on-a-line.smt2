; expect: sat
; A loop puts points on a line into an array of records.
(set-logic HORN)
(declare-datatype Point ((point (px Int) (py Int))))
(declare-fun draw ((Array Int Point) Int Int) Bool)
(assert (forall ((a (Array Int Point)) (n Int))
  (draw a 0 n)))
(assert (forall ((a (Array Int Point)) (i Int) (n Int))
  (=> (and (draw a i n) (< i n)) (draw (store a i (point i (+ (* 2 i) 1))) (+ i 1) n))))
(assert (forall ((a (Array Int Point)) (i Int) (n Int) (k Int))
  (=> (and (draw a i n) (>= i n) (<= 0 k) (< k n) (distinct (py (select a k)) (+ (* 2 (px (select a k))) 1))) false)))
(check-sat)
