; expect: sat
; A search says yes exactly if the key occurs in the list.
;   def contains(a: list, n, key):
;       found = 0; i = 0
;       while i < n:
;           if a[i] == key:
;               found = 1
;           i += 1
;       return found
;   def main():
;       allowed = any_array(); size = any_int(); user = any_int()
;       ok = contains(allowed, size, user)
;       if ok == 1:
;           assert any(allowed[k] == user for k in range(0, size))
;       else:
;           assert all(allowed[k] != user for k in range(0, size))
(set-logic HORN)
(declare-fun contains_pre ((Array Int Int) Int Int) Bool)
(declare-fun contains_loop3 ((Array Int Int) Int Int (Array Int Int) Int Int Int Int) Bool)
(declare-fun contains_join4 ((Array Int Int) Int Int (Array Int Int) Int Int Int Int) Bool)
(declare-fun contains_post ((Array Int Int) Int Int Int) Bool)
(declare-fun main_join11 ((Array Int Int) Int Int Int) Bool)
(assert (forall ((a (Array Int Int)) (n Int) (key Int) (found Int) (i Int))
  (=> (and (contains_pre a n key) (= found 0) (= i 0))
      (contains_loop3 a n key a n key found i))))
(assert (forall ((a (Array Int Int)) (n Int) (key Int) (a_in (Array Int Int)) (n_in Int) (key_in Int) (found Int) (i Int) (found_1 Int))
  (=> (and (contains_loop3 a n key a_in n_in key_in found i) (< i n) (= (select a i) key) (= found_1 1))
      (contains_join4 a n key a_in n_in key_in found_1 i))))
(assert (forall ((a (Array Int Int)) (n Int) (key Int) (a_in (Array Int Int)) (n_in Int) (key_in Int) (found Int) (i Int))
  (=> (and (contains_loop3 a n key a_in n_in key_in found i) (< i n) (not (= (select a i) key)))
      (contains_join4 a n key a_in n_in key_in found i))))
(assert (forall ((a (Array Int Int)) (n Int) (key Int) (a_in (Array Int Int)) (n_in Int) (key_in Int) (found Int) (i Int) (i_1 Int))
  (=> (and (contains_join4 a n key a_in n_in key_in found i) (= i_1 (+ i 1)))
      (contains_loop3 a n key a_in n_in key_in found i_1))))
(assert (forall ((a (Array Int Int)) (n Int) (key Int) (a_in (Array Int Int)) (n_in Int) (key_in Int) (found Int) (i Int))
  (=> (and (contains_loop3 a n key a_in n_in key_in found i) (not (< i n)))
      (contains_post a_in n_in key_in found))))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int))
  (contains_pre cells choice choice_1)))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (result Int))
  (=> (and (contains_post cells choice choice_1 result) (= result 1) (not (exists ((k Int)) (and (<= 0 k) (< k choice) (= (select cells k) choice_1)))))
      false)))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (result Int))
  (=> (and (contains_post cells choice choice_1 result) (not (= result 1)) (not (forall ((k Int)) (=> (and (<= 0 k) (< k choice)) (distinct (select cells k) choice_1)))))
      false)))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (result Int))
  (=> (and (contains_post cells choice choice_1 result) (= result 1))
      (main_join11 cells choice choice_1 result))))
(assert (forall ((cells (Array Int Int)) (choice Int) (choice_1 Int) (result Int))
  (=> (and (contains_post cells choice choice_1 result) (not (= result 1)))
      (main_join11 cells choice choice_1 result))))
(check-sat)
