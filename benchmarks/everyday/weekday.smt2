; expect: sat
; A calendar that steps by days and by weeks keeps the weekday and the week.
;   def main():
;       days = 0; day = 3; week = 0
;       while maybe():
;           if maybe():
;               days += 7; week += 1
;           else:
;               days += 1; day += 1
;               if day == 7:
;                   day = 0; week += 1
;           assert day == (days + 3) % 7 and week == (days + 3) // 7
(set-logic HORN)
(declare-fun main_loop3 (Int Int Int) Bool)
(assert (forall ((days Int) (day Int) (week Int))
  (=> (and (= days 0) (= day 3) (= week 0))
      (main_loop3 days day week))))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (week_1 Int))
  (=> (and (main_loop3 days day week) flag flag_1 (= days_1 (+ days 7)) (= week_1 (+ week 1)) (not (and (= day (mod (+ days_1 3) 7)) (= week_1 (div (+ days_1 3) 7)))))
      false)))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (day_1 Int) (day_2 Int) (week_1 Int))
  (=> (and (main_loop3 days day week) flag (not flag_1) (= days_1 (+ days 1)) (= day_1 (+ day 1)) (= day_1 7) (= day_2 0) (= week_1 (+ week 1)) (not (and (= day_2 (mod (+ days_1 3) 7)) (= week_1 (div (+ days_1 3) 7)))))
      false)))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (day_1 Int))
  (=> (and (main_loop3 days day week) flag (not flag_1) (= days_1 (+ days 1)) (= day_1 (+ day 1)) (not (= day_1 7)) (not (and (= day_1 (mod (+ days_1 3) 7)) (= week (div (+ days_1 3) 7)))))
      false)))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (week_1 Int))
  (=> (and (main_loop3 days day week) flag flag_1 (= days_1 (+ days 7)) (= week_1 (+ week 1)))
      (main_loop3 days_1 day week_1))))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (day_1 Int) (day_2 Int) (week_1 Int))
  (=> (and (main_loop3 days day week) flag (not flag_1) (= days_1 (+ days 1)) (= day_1 (+ day 1)) (= day_1 7) (= day_2 0) (= week_1 (+ week 1)))
      (main_loop3 days_1 day_2 week_1))))
(assert (forall ((days Int) (day Int) (week Int) (flag Bool) (flag_1 Bool) (days_1 Int) (day_1 Int))
  (=> (and (main_loop3 days day week) flag (not flag_1) (= days_1 (+ days 1)) (= day_1 (+ day 1)) (not (= day_1 7)))
      (main_loop3 days_1 day_1 week))))
(check-sat)
