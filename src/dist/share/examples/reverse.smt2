; expect: sat
; Reversing a list twice gives it back
(set-logic HORN)
(declare-datatype Row ((nil) (cons (head Int) (tail Row))))
(define-fun-rec append ((a Row) (b Row)) Row
  (match a ((nil b) ((cons x rest) (cons x (append rest b))))))
(define-fun-rec reverse ((a Row)) Row
  (match a ((nil nil) ((cons x rest) (append (reverse rest) (cons x nil))))))
(assert (forall ((a Row)) (= (reverse (reverse a)) a)))
(check-sat)
