; expect: sat
; A limiter applies a gain to each sample and keeps it within its range.
;   def clamp(x, lo, hi):
;       if x < lo:
;           return lo
;       if x > hi:
;           return hi
;       return x
;   def main():
;       s = any_array(); n = any_int(); gain = any_int(); floor = any_int(); ceiling = any_int()
;       assume(floor <= ceiling); i = 0
;       while i < n:
;           v = clamp(gain * s[i], floor, ceiling)
;           s[i] = v; i += 1
;       assert all(floor <= s[k] <= ceiling for k in range(0, n))
(set-logic HORN)
(declare-fun clamp_pre (Int Int Int) Bool)
(declare-fun clamp_post (Int Int Int Int) Bool)
(declare-fun main_loop10 ((Array Int Int) Int Int Int Int Int) Bool)
(assert (forall ((x Int) (lo Int) (hi Int))
  (=> (and (clamp_pre x lo hi) (< x lo))
      (clamp_post x lo hi lo))))
(assert (forall ((x Int) (lo Int) (hi Int))
  (=> (and (clamp_pre x lo hi) (not (< x lo)) (> x hi))
      (clamp_post x lo hi hi))))
(assert (forall ((x Int) (lo Int) (hi Int))
  (=> (and (clamp_pre x lo hi) (not (< x lo)) (not (> x hi)))
      (clamp_post x lo hi x))))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (choice_2 Int) (choice_3 Int) (i Int))
  (=> (and (<= choice_2 choice_3) (= i 0))
      (main_loop10 cells choice choice_1 choice_2 choice_3 i))))
(assert (forall ((s (Array Int Int)) (n Int) (gain Int) (floor Int) (ceiling Int) (i Int))
  (=> (and (main_loop10 s n gain floor ceiling i) (< i n))
      (clamp_pre (* gain (select s i)) floor ceiling))))
(assert (forall ((s (Array Int Int)) (n Int) (gain Int) (floor Int) (ceiling Int) (i Int) (result Int) (s_1 (Array Int Int)) (i_1 Int))
  (=> (and (main_loop10 s n gain floor ceiling i) (< i n) (clamp_post (* gain (select s i)) floor ceiling result) (= s_1 (store s i result)) (= i_1 (+ i 1)))
      (main_loop10 s_1 n gain floor ceiling i_1))))
(assert (forall ((s (Array Int Int)) (n Int) (gain Int) (floor Int) (ceiling Int) (i Int))
  (=> (and (main_loop10 s n gain floor ceiling i) (not (< i n)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (and (<= floor (select s k)) (<= (select s k) ceiling))))))
      false)))
(check-sat)
