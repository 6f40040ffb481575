; expect: unsat
; The discount is taken twice.
;   def main():
;       price = any_int(); discount = any_int(); assume(0 <= discount <= price)
;       items = 0; total = 0
;       while maybe():
;           items += 1
;           if items % 3 == 0:
;               total += price - 2 * discount
;           else:
;               total += price
;       assert total == items * price - (items // 3) * discount
(set-logic HORN)
(declare-fun main_loop4 (Int Int Int Int) Bool)
(assert (forall ((choice Int) (choice_1 Int) (items Int) (total Int))
  (=> (and (and (<= 0 choice_1) (<= choice_1 choice)) (= items 0) (= total 0))
      (main_loop4 choice choice_1 items total))))
(assert (forall ((price Int) (discount Int) (items Int) (total Int) (flag Bool) (items_1 Int) (total_1 Int))
  (=> (and (main_loop4 price discount items total) flag (= items_1 (+ items 1)) (= (mod items_1 3) 0) (= total_1 (+ total (- price (* 2 discount)))))
      (main_loop4 price discount items_1 total_1))))
(assert (forall ((price Int) (discount Int) (items Int) (total Int) (flag Bool) (items_1 Int) (total_1 Int))
  (=> (and (main_loop4 price discount items total) flag (= items_1 (+ items 1)) (not (= (mod items_1 3) 0)) (= total_1 (+ total price)))
      (main_loop4 price discount items_1 total_1))))
(assert (forall ((price Int) (discount Int) (items Int) (total Int) (flag Bool))
  (=> (and (main_loop4 price discount items total) (not flag) (not (= total (- (* items price) (* (div items 3) discount)))))
      false)))
(check-sat)
