; expect: unsat
; The leader commits what it has sent, and not what is acknowledged.
;   def main():
;       log = any_array(); copy = any_array(); length = 0; copied = 0; acked = 0; commit = 0
;       while maybe():
;           if maybe():
;               log[length] = any_int(); length += 1
;           elif copied < length and maybe():
;               copy[copied] = log[copied]; copied += 1
;           elif maybe():
;               acked = copied
;           elif maybe():
;               commit = length
;           elif copied > acked:
;               copied -= 1
;       assert all(log[k] == copy[k] for k in range(0, commit))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int Int Int Int) Bool)
(assert (forall ((cells (Array Int Int)) (cells_1 (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int))
  (=> (and (= length 0) (= copied 0) (= acked 0) (= commit 0))
      (main_loop3 cells cells_1 length copied acked commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (choice Int) (log_1 (Array Int Int)) (length_1 Int))
  (=> (and (main_loop3 log copy length copied acked commit) flag flag_1 (= log_1 (store log length choice)) (= length_1 (+ length 1)))
      (main_loop3 log_1 copy length_1 copied acked commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (flag_2 Bool) (copy_1 (Array Int Int)) (copied_1 Int))
  (=> (and (main_loop3 log copy length copied acked commit) flag (not flag_1) (and (< copied length) flag_2) (= copy_1 (store copy copied (select log copied))) (= copied_1 (+ copied 1)))
      (main_loop3 log copy_1 length copied_1 acked commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (flag_2 Bool) (flag_3 Bool))
  (=> (and (main_loop3 log copy length copied acked commit) flag (not flag_1) (not (and (< copied length) flag_2)) flag_3)
      (main_loop3 log copy length copied copied commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (flag_2 Bool) (flag_3 Bool) (flag_4 Bool))
  (=> (and (main_loop3 log copy length copied acked commit) flag (not flag_1) (not (and (< copied length) flag_2)) (not flag_3) flag_4)
      (main_loop3 log copy length copied acked length))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (flag_2 Bool) (flag_3 Bool) (flag_4 Bool) (copied_1 Int))
  (=> (and (main_loop3 log copy length copied acked commit) flag (not flag_1) (not (and (< copied length) flag_2)) (not flag_3) (not flag_4) (> copied acked) (= copied_1 (- copied 1)))
      (main_loop3 log copy length copied_1 acked commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool) (flag_1 Bool) (flag_2 Bool) (flag_3 Bool) (flag_4 Bool))
  (=> (and (main_loop3 log copy length copied acked commit) flag (not flag_1) (not (and (< copied length) flag_2)) (not flag_3) (not flag_4) (not (> copied acked)))
      (main_loop3 log copy length copied acked commit))))
(assert (forall ((log (Array Int Int)) (copy (Array Int Int)) (length Int) (copied Int) (acked Int) (commit Int) (flag Bool))
  (=> (and (main_loop3 log copy length copied acked commit) (not flag) (not (forall ((k Int)) (=> (and (<= 0 k) (< k commit)) (= (select log k) (select copy k))))))
      false)))
(check-sat)
