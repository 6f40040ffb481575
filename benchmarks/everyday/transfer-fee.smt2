; expect: sat
; Transfers with a fee of one percent neither make nor lose money, and overdraw nobody.
;   def fee_of(amount):
;       return (amount + 99) // 100
;   def main():
;       total = any_int(); assume(total >= 0); a = total; b = 0; fees = 0
;       while maybe():
;           amount = any_int(); assume(amount > 0)
;           fee = fee_of(amount)
;           if amount + fee <= a:
;               a -= amount + fee; b += amount; fees += fee
;           if maybe():
;               a, b = b, a
;           assert a >= 0 and b >= 0 and a + b <= total and fees <= total
(set-logic HORN)
(declare-fun fee_of_pre (Int) Bool)
(declare-fun fee_of_post (Int Int) Bool)
(declare-fun main_loop5 (Int Int Int Int) Bool)
(assert (forall ((amount Int))
  (=> (fee_of_pre amount)
      (fee_of_post amount (div (+ amount 99) 100)))))
(assert (forall ((choice Int) (b Int) (fees Int) (total_next Int) (a_next Int) (b_next Int) (fees_next Int))
  (=> (and (>= choice 0) (= b 0) (= fees 0) (= total_next choice) (= a_next choice) (= b_next b) (= fees_next fees))
      (main_loop5 total_next a_next b_next fees_next))))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int))
  (=> (and (main_loop5 total a b fees) flag (> choice 0))
      (fee_of_pre choice))))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (a_1 Int) (b_1 Int) (fees_1 Int) (flag_1 Bool))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (<= (+ choice result) a) (= a_1 (- a (+ choice result))) (= b_1 (+ b choice)) (= fees_1 (+ fees result)) flag_1 (not (and (>= b_1 0) (>= a_1 0) (<= (+ b_1 a_1) total) (<= fees_1 total))))
      false)))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (flag_1 Bool))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (not (<= (+ choice result) a)) flag_1 (not (and (>= b 0) (>= a 0) (<= (+ b a) total) (<= fees total))))
      false)))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (a_1 Int) (b_1 Int) (fees_1 Int) (flag_1 Bool))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (<= (+ choice result) a) (= a_1 (- a (+ choice result))) (= b_1 (+ b choice)) (= fees_1 (+ fees result)) (not flag_1) (not (and (>= a_1 0) (>= b_1 0) (<= (+ a_1 b_1) total) (<= fees_1 total))))
      false)))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (flag_1 Bool))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (not (<= (+ choice result) a)) (not flag_1) (not (and (>= a 0) (>= b 0) (<= (+ a b) total) (<= fees total))))
      false)))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (a_1 Int) (b_1 Int) (fees_1 Int) (flag_1 Bool) (total_next Int) (a_next Int) (b_next Int) (fees_next Int))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (<= (+ choice result) a) (= a_1 (- a (+ choice result))) (= b_1 (+ b choice)) (= fees_1 (+ fees result)) flag_1 (= total_next total) (= a_next b_1) (= b_next a_1) (= fees_next fees_1))
      (main_loop5 total_next a_next b_next fees_next))))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (flag_1 Bool) (total_next Int) (a_next Int) (b_next Int) (fees_next Int))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (not (<= (+ choice result) a)) flag_1 (= total_next total) (= a_next b) (= b_next a) (= fees_next fees))
      (main_loop5 total_next a_next b_next fees_next))))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (a_1 Int) (b_1 Int) (fees_1 Int) (flag_1 Bool) (total_next Int) (a_next Int) (b_next Int) (fees_next Int))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (<= (+ choice result) a) (= a_1 (- a (+ choice result))) (= b_1 (+ b choice)) (= fees_1 (+ fees result)) (not flag_1) (= total_next total) (= a_next a_1) (= b_next b_1) (= fees_next fees_1))
      (main_loop5 total_next a_next b_next fees_next))))
(assert (forall ((total Int) (a Int) (b Int) (fees Int) (flag Bool) (choice Int) (result Int) (flag_1 Bool) (total_next Int) (a_next Int) (b_next Int) (fees_next Int))
  (=> (and (main_loop5 total a b fees) flag (> choice 0) (fee_of_post choice result) (not (<= (+ choice result) a)) (not flag_1) (= total_next total) (= a_next a) (= b_next b) (= fees_next fees))
      (main_loop5 total_next a_next b_next fees_next))))
(check-sat)
