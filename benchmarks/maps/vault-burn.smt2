; expect: sat
; Deposits and withdrawals keep the reserve the sum of the shares, so it is never negative.
(set-logic HORN)
(declare-datatype Vault ((vault (shares (Array Int Int)) (reserve Int) (fees Int))))
(declare-fun open (Vault) Bool)
(assert (open (vault ((as const (Array Int Int)) 0) 0 0)))
(assert (forall ((s Vault) (who Int) (v Int))
  (=> (and (open s) (> v 1))
      (open (vault (store (shares s) who (+ (select (shares s) who) v (- 1))) (+ (reserve s) v (- 1)) (+ (fees s) 1))))))
(assert (forall ((s Vault) (who Int))
  (=> (open s) (open (vault (store (shares s) who 0) (- (reserve s) (select (shares s) who)) (fees s))))))
(assert (forall ((s Vault))
  (=> (and (open s) (< (reserve s) 0)) false)))
(check-sat)
