; expect: unsat
; The search skips the last server.
;   def lightest(load: list, n):
;       best = 0; i = 1
;       while i < n - 1:
;           if load[i] < load[best]:
;               best = i
;           i += 1
;       return best
;   def main():
;       servers = any_int(); assume(servers > 0); jobs = filled(0)
;       while maybe():
;           s = lightest(jobs, servers)
;           jobs[s] += 1
;       assert all(jobs[k] <= jobs[l] + 1 for k in range(0, servers) for l in range(0, servers))
(set-logic HORN)
(declare-fun lightest_pre ((Array Int Int) Int) Bool)
(declare-fun lightest_loop3 ((Array Int Int) Int (Array Int Int) Int Int Int) Bool)
(declare-fun lightest_post ((Array Int Int) Int Int) Bool)
(declare-fun main_loop10 (Int (Array Int Int)) Bool)
(assert (forall ((load (Array Int Int)) (n Int) (best Int) (i Int))
  (=> (and (lightest_pre load n) (= best 0) (= i 1))
      (lightest_loop3 load n load n best i))))
(assert (forall ((load (Array Int Int)) (n Int) (load_in (Array Int Int)) (n_in Int) (best Int) (i Int) (i_1 Int))
  (=> (and (lightest_loop3 load n load_in n_in best i) (< i (- n 1)) (< (select load i) (select load best)) (= i_1 (+ i 1)))
      (lightest_loop3 load n load_in n_in i i_1))))
(assert (forall ((load (Array Int Int)) (n Int) (load_in (Array Int Int)) (n_in Int) (best Int) (i Int) (i_1 Int))
  (=> (and (lightest_loop3 load n load_in n_in best i) (< i (- n 1)) (not (< (select load i) (select load best))) (= i_1 (+ i 1)))
      (lightest_loop3 load n load_in n_in best i_1))))
(assert (forall ((load (Array Int Int)) (n Int) (load_in (Array Int Int)) (n_in Int) (best Int) (i Int))
  (=> (and (lightest_loop3 load n load_in n_in best i) (not (< i (- n 1))))
      (lightest_post load_in n_in best))))
(assert (forall ((choice Int) (jobs (Array Int Int)))
  (=> (and (> choice 0) (= jobs ((as const (Array Int Int)) 0)))
      (main_loop10 choice jobs))))
(assert (forall ((servers Int) (jobs (Array Int Int)) (flag Bool))
  (=> (and (main_loop10 servers jobs) flag)
      (lightest_pre jobs servers))))
(assert (forall ((servers Int) (jobs (Array Int Int)) (flag Bool) (result Int) (jobs_1 (Array Int Int)))
  (=> (and (main_loop10 servers jobs) flag (lightest_post jobs servers result) (= jobs_1 (store jobs result (+ (select jobs result) 1))))
      (main_loop10 servers jobs_1))))
(assert (forall ((servers Int) (jobs (Array Int Int)) (flag Bool))
  (=> (and (main_loop10 servers jobs) (not flag) (not (forall ((k Int) (l Int)) (=> (and (<= 0 k) (< k servers) (<= 0 l) (< l servers)) (<= (select jobs k) (+ (select jobs l) 1))))))
      false)))
(check-sat)
