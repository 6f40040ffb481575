; expect: sat
; Doubling a 16-bit capacity until it suffices gives a power of two, and less than twice the need.
;   def main():
;       need = any_int(); assume(1 <= need <= 16384); capacity = 1
;       while capacity < need:
;           capacity = capacity << 1
;       assert capacity & (capacity - 1) == 0 and need <= capacity < need + need
(set-logic HORN)
(declare-fun main_loop3 ((_ BitVec 16) (_ BitVec 16)) Bool)
(assert (forall ((choice (_ BitVec 16)) (capacity (_ BitVec 16)))
  (=> (and (and (bvule (_ bv1 16) choice) (bvule choice (_ bv16384 16))) (= capacity (_ bv1 16)))
      (main_loop3 choice capacity))))
(assert (forall ((need (_ BitVec 16)) (capacity (_ BitVec 16)) (capacity_1 (_ BitVec 16)))
  (=> (and (main_loop3 need capacity) (bvult capacity need) (= capacity_1 (bvshl capacity (_ bv1 16))))
      (main_loop3 need capacity_1))))
(assert (forall ((need (_ BitVec 16)) (capacity (_ BitVec 16)))
  (=> (and (main_loop3 need capacity) (not (bvult capacity need)) (not (and (= (bvand capacity (bvsub capacity (_ bv1 16))) (_ bv0 16)) (and (bvule need capacity) (bvult capacity (bvadd need need))))))
      false)))
(check-sat)
