; expect: unsat
; Revoking flips the bits.
;   def main():
;       allowed = any_int(); granted = 0; denied = 0
;       while maybe():
;           bits = any_int()
;           if maybe():
;               granted = granted | (bits & allowed & (denied ^ 65535))
;           else:
;               denied = denied | bits; granted = granted ^ bits
;       assert granted | allowed == allowed and granted & denied == 0
(set-logic HORN)
(declare-fun main_loop3 ((_ BitVec 16) (_ BitVec 16) (_ BitVec 16)) Bool)
(assert (forall ((choice (_ BitVec 16)) (granted (_ BitVec 16)) (denied (_ BitVec 16)) (allowed_next (_ BitVec 16)) (granted_next (_ BitVec 16)) (denied_next (_ BitVec 16)))
  (=> (and (= granted (_ bv0 16)) (= denied (_ bv0 16)) (= allowed_next choice) (= granted_next granted) (= denied_next denied))
      (main_loop3 allowed_next granted_next denied_next))))
(assert (forall ((allowed (_ BitVec 16)) (granted (_ BitVec 16)) (denied (_ BitVec 16)) (flag Bool) (choice (_ BitVec 16)) (flag_1 Bool) (granted_1 (_ BitVec 16)) (allowed_next (_ BitVec 16)) (granted_next (_ BitVec 16)) (denied_next (_ BitVec 16)))
  (=> (and (main_loop3 allowed granted denied) flag flag_1 (= granted_1 (bvor granted (bvand (bvand choice allowed) (bvxor denied (_ bv65535 16))))) (= allowed_next allowed) (= granted_next granted_1) (= denied_next denied))
      (main_loop3 allowed_next granted_next denied_next))))
(assert (forall ((allowed (_ BitVec 16)) (granted (_ BitVec 16)) (denied (_ BitVec 16)) (flag Bool) (choice (_ BitVec 16)) (flag_1 Bool) (denied_1 (_ BitVec 16)) (granted_1 (_ BitVec 16)) (allowed_next (_ BitVec 16)) (granted_next (_ BitVec 16)) (denied_next (_ BitVec 16)))
  (=> (and (main_loop3 allowed granted denied) flag (not flag_1) (= denied_1 (bvor denied choice)) (= granted_1 (bvxor granted choice)) (= allowed_next allowed) (= granted_next granted_1) (= denied_next denied_1))
      (main_loop3 allowed_next granted_next denied_next))))
(assert (forall ((allowed (_ BitVec 16)) (granted (_ BitVec 16)) (denied (_ BitVec 16)) (flag Bool))
  (=> (and (main_loop3 allowed granted denied) (not flag) (not (and (= (bvor granted allowed) allowed) (= (bvand granted denied) (_ bv0 16)))))
      false)))
(check-sat)
