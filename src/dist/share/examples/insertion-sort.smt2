; expect: sat
; Insertion sort leaves the first n cells of an array in order
(set-logic HORN)
(declare-fun sorting ((Array Int Int) Int Int Int) Bool)
; The cell j holds the element that is sinking into the sorted cells below i.
(assert (forall ((a (Array Int Int)) (n Int)) (sorting a n 1 1)))
(assert (forall ((a (Array Int Int)) (n Int) (i Int) (j Int))
  (=> (and (sorting a n i j) (< i n) (> j 0) (< (select a j) (select a (- j 1))))
      (sorting (store (store a (- j 1) (select a j)) j (select a (- j 1))) n i (- j 1)))))
(assert (forall ((a (Array Int Int)) (n Int) (i Int) (j Int))
  (=> (and (sorting a n i j) (< i n) (or (= j 0) (>= (select a j) (select a (- j 1)))))
      (sorting a n (+ i 1) (+ i 1)))))
(assert (forall ((a (Array Int Int)) (n Int) (i Int) (j Int) (p Int) (q Int))
  (=> (and (sorting a n i j) (>= i n) (<= 0 p q) (< q n) (> (select a p) (select a q)))
      false)))
(check-sat)
