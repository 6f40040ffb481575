; expect: unsat
; A last group of one byte is not padded.
;   def main():
;       n = any_int(); assume(n >= 0); i = 0; held = 0; out = 0
;       while i < n:
;           i += 1; held += 1
;           if held == 3:
;               out += 4; held = 0
;       if held > 1:
;           out += 4
;       assert out == 4 * ((n + 2) // 3)
(set-logic HORN)
(declare-fun main_loop3 (Int Int Int Int) Bool)
(assert (forall ((choice Int) (i Int) (held Int) (out Int) (n_next Int) (i_next Int) (held_next Int) (out_next Int))
  (=> (and (>= choice 0) (= i 0) (= held 0) (= out 0) (= n_next choice) (= i_next i) (= held_next held) (= out_next out))
      (main_loop3 n_next i_next held_next out_next))))
(assert (forall ((n Int) (i Int) (held Int) (out Int) (i_1 Int) (held_1 Int) (out_1 Int) (held_2 Int) (n_next Int) (i_next Int) (held_next Int) (out_next Int))
  (=> (and (main_loop3 n i held out) (< i n) (= i_1 (+ i 1)) (= held_1 (+ held 1)) (= held_1 3) (= out_1 (+ out 4)) (= held_2 0) (= n_next n) (= i_next i_1) (= held_next held_2) (= out_next out_1))
      (main_loop3 n_next i_next held_next out_next))))
(assert (forall ((n Int) (i Int) (held Int) (out Int) (i_1 Int) (held_1 Int) (n_next Int) (i_next Int) (held_next Int) (out_next Int))
  (=> (and (main_loop3 n i held out) (< i n) (= i_1 (+ i 1)) (= held_1 (+ held 1)) (not (= held_1 3)) (= n_next n) (= i_next i_1) (= held_next held_1) (= out_next out))
      (main_loop3 n_next i_next held_next out_next))))
(assert (forall ((n Int) (i Int) (held Int) (out Int) (out_1 Int))
  (=> (and (main_loop3 n i held out) (not (< i n)) (> held 1) (= out_1 (+ out 4)) (not (= out_1 (* 4 (div (+ n 2) 3)))))
      false)))
(assert (forall ((n Int) (i Int) (held Int) (out Int))
  (=> (and (main_loop3 n i held out) (not (< i n)) (not (> held 1)) (not (= out (* 4 (div (+ n 2) 3)))))
      false)))
(check-sat)
