; expect: sat
; Each bill is split by long division, and the shares and the rest add up to it.
;   def divide(amount, people):
;       share = 0; rest = amount
;       while rest >= people:
;           rest -= people; share += 1
;       return share, rest
;   def main():
;       guests = any_int(); assume(guests > 0); tips = 0
;       while maybe():
;           bill = any_int(); assume(bill >= 0)
;           each, left = divide(bill, guests)
;           assert each * guests + left == bill and 0 <= left < guests
;           tips += left
;       assert tips >= 0
(set-logic HORN)
(declare-fun divide_pre (Int Int) Bool)
(declare-fun divide_loop3 (Int Int Int Int Int Int) Bool)
(declare-fun divide_post (Int Int Int Int) Bool)
(declare-fun main_loop8 (Int Int) Bool)
(assert (forall ((amount Int) (people Int) (share Int))
  (=> (and (divide_pre amount people) (= share 0))
      (divide_loop3 amount people amount people share amount))))
(assert (forall ((amount Int) (people Int) (amount_in Int) (people_in Int) (share Int) (rest Int) (rest_1 Int) (share_1 Int))
  (=> (and (divide_loop3 amount people amount_in people_in share rest) (>= rest people) (= rest_1 (- rest people)) (= share_1 (+ share 1)))
      (divide_loop3 amount people amount_in people_in share_1 rest_1))))
(assert (forall ((amount Int) (people Int) (amount_in Int) (people_in Int) (share Int) (rest Int))
  (=> (and (divide_loop3 amount people amount_in people_in share rest) (not (>= rest people)))
      (divide_post amount_in people_in share rest))))
(assert (forall ((choice Int) (tips Int))
  (=> (and (> choice 0) (= tips 0))
      (main_loop8 choice tips))))
(assert (forall ((guests Int) (tips Int) (flag Bool) (choice Int))
  (=> (and (main_loop8 guests tips) flag (>= choice 0))
      (divide_pre choice guests))))
(assert (forall ((guests Int) (tips Int) (flag Bool) (choice Int) (result Int) (result_1 Int))
  (=> (and (main_loop8 guests tips) flag (>= choice 0) (divide_post choice guests result result_1) (not (and (= (+ (* result guests) result_1) choice) (and (<= 0 result_1) (< result_1 guests)))))
      false)))
(assert (forall ((guests Int) (tips Int) (flag Bool) (choice Int) (result Int) (result_1 Int) (tips_1 Int))
  (=> (and (main_loop8 guests tips) flag (>= choice 0) (divide_post choice guests result result_1) (= tips_1 (+ tips result_1)))
      (main_loop8 guests tips_1))))
(assert (forall ((guests Int) (tips Int) (flag Bool))
  (=> (and (main_loop8 guests tips) (not flag) (not (>= tips 0)))
      false)))
(check-sat)
