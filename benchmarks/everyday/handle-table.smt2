; expect: sat
; A table of handles and a table of owners point at each other, so no two handles share a slot.
;   def main():
;       slot = filled(-1); owner = filled(-1); n = any_int()
;       while maybe():
;           h = any_int(); s = any_int()
;           if 0 <= h < n and s >= 0:
;               if slot[h] < 0 and owner[s] < 0:
;                   slot[h] = s; owner[s] = h
;               elif slot[h] >= 0:
;                   owner[slot[h]] = -1; slot[h] = -1
;       assert all(slot[k] < 0 or slot[k] != slot[l] for l in range(0, n) for k in range(0, l))
(set-logic HORN)
(declare-fun main_loop3 ((Array Int Int) (Array Int Int) Int) Bool)
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (choice Int) (slot_next (Array Int Int)) (owner_next (Array Int Int)) (n_next Int))
  (=> (and (= slot ((as const (Array Int Int)) (- 1))) (= owner ((as const (Array Int Int)) (- 1))) (= slot_next slot) (= owner_next owner) (= n_next choice))
      (main_loop3 slot_next owner_next n_next))))
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (n Int) (flag Bool) (choice Int) (choice_1 Int) (slot_1 (Array Int Int)) (owner_1 (Array Int Int)) (slot_next (Array Int Int)) (owner_next (Array Int Int)) (n_next Int))
  (=> (and (main_loop3 slot owner n) flag (and (and (<= 0 choice) (< choice n)) (>= choice_1 0)) (and (< (select slot choice) 0) (< (select owner choice_1) 0)) (= slot_1 (store slot choice choice_1)) (= owner_1 (store owner choice_1 choice)) (= slot_next slot_1) (= owner_next owner_1) (= n_next n))
      (main_loop3 slot_next owner_next n_next))))
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (n Int) (flag Bool) (choice Int) (choice_1 Int) (owner_1 (Array Int Int)) (slot_1 (Array Int Int)) (slot_next (Array Int Int)) (owner_next (Array Int Int)) (n_next Int))
  (=> (and (main_loop3 slot owner n) flag (and (and (<= 0 choice) (< choice n)) (>= choice_1 0)) (not (and (< (select slot choice) 0) (< (select owner choice_1) 0))) (>= (select slot choice) 0) (= owner_1 (store owner (select slot choice) (- 1))) (= slot_1 (store slot choice (- 1))) (= slot_next slot_1) (= owner_next owner_1) (= n_next n))
      (main_loop3 slot_next owner_next n_next))))
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (n Int) (flag Bool) (choice Int) (choice_1 Int) (slot_next (Array Int Int)) (owner_next (Array Int Int)) (n_next Int))
  (=> (and (main_loop3 slot owner n) flag (and (and (<= 0 choice) (< choice n)) (>= choice_1 0)) (not (and (< (select slot choice) 0) (< (select owner choice_1) 0))) (not (>= (select slot choice) 0)) (= slot_next slot) (= owner_next owner) (= n_next n))
      (main_loop3 slot_next owner_next n_next))))
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (n Int) (flag Bool) (choice Int) (choice_1 Int) (slot_next (Array Int Int)) (owner_next (Array Int Int)) (n_next Int))
  (=> (and (main_loop3 slot owner n) flag (not (and (and (<= 0 choice) (< choice n)) (>= choice_1 0))) (= slot_next slot) (= owner_next owner) (= n_next n))
      (main_loop3 slot_next owner_next n_next))))
(assert (forall ((slot (Array Int Int)) (owner (Array Int Int)) (n Int) (flag Bool))
  (=> (and (main_loop3 slot owner n) (not flag) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l n) (<= 0 k) (< k l)) (or (< (select slot k) 0) (distinct (select slot k) (select slot l)))))))
      false)))
(check-sat)
