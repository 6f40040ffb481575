; expect: unsat
; An exact multiple gets one batch too many.
;   def main():
;       n = any_int(); size = any_int(); assume(n >= 0 and size > 0)
;       sent = 0; batches = 0
;       while sent <= n:
;           sent += size; batches += 1
;       assert (batches - 1) * size < n <= batches * size
(set-logic HORN)
(declare-fun main_loop4 (Int Int Int Int) Bool)
(assert (forall ((choice Int) (choice_1 Int) (sent Int) (batches Int) (n_next Int) (size_next Int) (sent_next Int) (batches_next Int))
  (=> (and (and (>= choice 0) (> choice_1 0)) (= sent 0) (= batches 0) (= n_next choice) (= size_next choice_1) (= sent_next sent) (= batches_next batches))
      (main_loop4 n_next size_next sent_next batches_next))))
(assert (forall ((n Int) (size Int) (sent Int) (batches Int) (sent_1 Int) (batches_1 Int) (n_next Int) (size_next Int) (sent_next Int) (batches_next Int))
  (=> (and (main_loop4 n size sent batches) (<= sent n) (= sent_1 (+ sent size)) (= batches_1 (+ batches 1)) (= n_next n) (= size_next size) (= sent_next sent_1) (= batches_next batches_1))
      (main_loop4 n_next size_next sent_next batches_next))))
(assert (forall ((n Int) (size Int) (sent Int) (batches Int))
  (=> (and (main_loop4 n size sent batches) (not (<= sent n)) (not (and (< (* (- batches 1) size) n) (<= n (* batches size)))))
      false)))
(check-sat)
