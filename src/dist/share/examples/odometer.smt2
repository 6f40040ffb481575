; Three litres a mile. The tank is said to last, and runs dry after a hundred million miles.
(set-logic HORN)
(declare-fun trip (Int Int) Bool)
(assert (trip 0 0))
(assert (forall ((miles Int) (fuel Int)) (=> (trip miles fuel) (trip (+ miles 1) (+ fuel 3)))))
(assert (forall ((miles Int) (fuel Int)) (=> (and (trip miles fuel) (>= fuel 300000000)) false)))
(check-sat)
