; expect: unsat
; A reading just below the least is missed.
;   def main():
;       x = any_int(); least = x; most = x; total = x; count = 1
;       while maybe():
;           x = any_int(); total += x; count += 1
;           if x > most:
;               most = x
;           if x < least - 1:
;               least = x
;       assert count * least <= total <= count * most
(set-logic HORN)
(declare-fun main_loop3 (Int Int Int Int Int) Bool)
(declare-fun main_join5 (Int Int Int Int Int) Bool)
(declare-fun main_join7 (Int Int Int Int Int) Bool)
(assert (forall ((choice Int) (count Int))
  (=> (= count 1)
      (main_loop3 choice choice choice choice count))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int) (flag Bool) (choice Int) (total_1 Int) (count_1 Int))
  (=> (and (main_loop3 x least most total count) flag (= total_1 (+ total choice)) (= count_1 (+ count 1)) (> choice most))
      (main_join5 choice least choice total_1 count_1))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int) (flag Bool) (choice Int) (total_1 Int) (count_1 Int))
  (=> (and (main_loop3 x least most total count) flag (= total_1 (+ total choice)) (= count_1 (+ count 1)) (not (> choice most)))
      (main_join5 choice least most total_1 count_1))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int))
  (=> (and (main_join5 x least most total count) (< x (- least 1)))
      (main_join7 x x most total count))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int))
  (=> (and (main_join5 x least most total count) (not (< x (- least 1))))
      (main_join7 x least most total count))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int))
  (=> (main_join7 x least most total count)
      (main_loop3 x least most total count))))
(assert (forall ((x Int) (least Int) (most Int) (total Int) (count Int) (flag Bool))
  (=> (and (main_loop3 x least most total count) (not flag) (not (and (<= (* count least) total) (<= total (* count most)))))
      false)))
(check-sat)
