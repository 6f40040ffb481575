; expect: unsat
; The line is broken one character late.
;   def main():
;       width = any_int(); assume(width > 0); typed = 0; row = 0; column = 0
;       while maybe():
;           if maybe():
;               typed += 1; column += 1
;               if column > width:
;                   column = 0; row += 1
;           elif column > 0:
;               typed -= 1; column -= 1
;           assert row * width + column == typed and 0 <= column < width
(set-logic HORN)
(declare-fun main_loop3 (Int Int Int Int) Bool)
(assert (forall ((choice Int) (typed Int) (row Int) (column Int) (width_next Int) (typed_next Int) (row_next Int) (column_next Int))
  (=> (and (> choice 0) (= typed 0) (= row 0) (= column 0) (= width_next choice) (= typed_next typed) (= row_next row) (= column_next column))
      (main_loop3 width_next typed_next row_next column_next))))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int) (column_2 Int) (row_1 Int))
  (=> (and (main_loop3 width typed row column) flag flag_1 (= typed_1 (+ typed 1)) (= column_1 (+ column 1)) (> column_1 width) (= column_2 0) (= row_1 (+ row 1)) (not (and (= (+ (* row_1 width) column_2) typed_1) (and (<= 0 column_2) (< column_2 width)))))
      false)))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int))
  (=> (and (main_loop3 width typed row column) flag flag_1 (= typed_1 (+ typed 1)) (= column_1 (+ column 1)) (not (> column_1 width)) (not (and (= (+ (* row width) column_1) typed_1) (and (<= 0 column_1) (< column_1 width)))))
      false)))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int))
  (=> (and (main_loop3 width typed row column) flag (not flag_1) (> column 0) (= typed_1 (- typed 1)) (= column_1 (- column 1)) (not (and (= (+ (* row width) column_1) typed_1) (and (<= 0 column_1) (< column_1 width)))))
      false)))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool))
  (=> (and (main_loop3 width typed row column) flag (not flag_1) (not (> column 0)) (not (and (= (+ (* row width) column) typed) (and (<= 0 column) (< column width)))))
      false)))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int) (column_2 Int) (row_1 Int) (width_next Int) (typed_next Int) (row_next Int) (column_next Int))
  (=> (and (main_loop3 width typed row column) flag flag_1 (= typed_1 (+ typed 1)) (= column_1 (+ column 1)) (> column_1 width) (= column_2 0) (= row_1 (+ row 1)) (= width_next width) (= typed_next typed_1) (= row_next row_1) (= column_next column_2))
      (main_loop3 width_next typed_next row_next column_next))))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int) (width_next Int) (typed_next Int) (row_next Int) (column_next Int))
  (=> (and (main_loop3 width typed row column) flag flag_1 (= typed_1 (+ typed 1)) (= column_1 (+ column 1)) (not (> column_1 width)) (= width_next width) (= typed_next typed_1) (= row_next row) (= column_next column_1))
      (main_loop3 width_next typed_next row_next column_next))))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (typed_1 Int) (column_1 Int) (width_next Int) (typed_next Int) (row_next Int) (column_next Int))
  (=> (and (main_loop3 width typed row column) flag (not flag_1) (> column 0) (= typed_1 (- typed 1)) (= column_1 (- column 1)) (= width_next width) (= typed_next typed_1) (= row_next row) (= column_next column_1))
      (main_loop3 width_next typed_next row_next column_next))))
(assert (forall ((width Int) (typed Int) (row Int) (column Int) (flag Bool) (flag_1 Bool) (width_next Int) (typed_next Int) (row_next Int) (column_next Int))
  (=> (and (main_loop3 width typed row column) flag (not flag_1) (not (> column 0)) (= width_next width) (= typed_next typed) (= row_next row) (= column_next column))
      (main_loop3 width_next typed_next row_next column_next))))
(check-sat)
