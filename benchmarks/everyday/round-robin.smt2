; expect: sat
; A scheduler that goes round eight tasks gives each its share of the ticks.
;   def main():
;       runs = filled(0); ticks = 0; current = 0
;       while maybe():
;           runs[current] += 1; ticks += 1
;           current = (current + 1) % 8
;       assert all(ticks // 8 <= runs[k] <= ticks // 8 + 1 for k in range(0, 8))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) Int Int) Bool)
(assert (forall ((runs (Array Int Int)) (ticks Int) (current Int))
  (=> (and (= runs ((as const (Array Int Int)) 0)) (= ticks 0) (= current 0))
      (main_loop3 runs ticks current))))
(assert (forall ((runs (Array Int Int)) (ticks Int) (current Int) (flag Bool) (runs_1 (Array Int Int)) (ticks_1 Int) (current_1 Int))
  (=> (and (main_loop3 runs ticks current) flag (= runs_1 (store runs current (+ (select runs current) 1))) (= ticks_1 (+ ticks 1)) (= current_1 (mod (+ current 1) 8)))
      (main_loop3 runs_1 ticks_1 current_1))))
(assert (forall ((runs (Array Int Int)) (ticks Int) (current Int) (flag Bool))
  (=> (and (main_loop3 runs ticks current) (not flag) (not (forall ((k Int)) (=> (and (<= 0 k) (< k 8)) (and (<= (div ticks 8) (select runs k)) (<= (select runs k) (+ (div ticks 8) 1)))))))
      false)))
(check-sat)
