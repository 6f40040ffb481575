; The operational semantics of the language of --program, as Horn clauses.
; A program is a table (at LABEL COMMAND). Its variables are numbered.
(set-logic HORN)

(declare-datatypes ((Expr 0) (Cond 0)) ((
  (num (num.value Int))
  (ref (ref.variable Int))
  (plus (plus.left Expr) (plus.right Expr))
  (times (times.left Expr) (times.right Expr))
  (quotient (quotient.operand Expr) (quotient.divisor Expr))
  (remainder (remainder.operand Expr) (remainder.divisor Expr))
  (choice (choice.test Cond) (choice.then Expr) (choice.else Expr)))
 (
  (truth (truth.value Bool))
  (equal (equal.left Expr) (equal.right Expr))
  (less (less.left Expr) (less.right Expr))
  (negation (negation.operand Cond))
  (both (both.left Cond) (both.right Cond))
  (either (either.left Cond) (either.right Cond)))))
(declare-datatype Command (
  (assign (assign.variable Int) (assign.value Expr))
  (branch (branch.condition Cond) (branch.then Int) (branch.else Int))
  (goto (goto.label Int))
  (halt)))
(declare-datatype Env ((empty) (bind (bind.variable Int) (bind.value Int) (bind.rest Env))))
(declare-datatype Conf ((conf (conf.label Int) (conf.env Env))))

(declare-fun at (Int Command) Bool)

; (lookup x env v): x has the value v.
(declare-fun lookup (Int Env Int) Bool)
(assert (forall ((x Int) (v Int) (rest Env))
  (lookup x (bind x v rest) v)))
(assert (forall ((x Int) (y Int) (v Int) (w Int) (rest Env))
  (=> (and (distinct x y) (lookup x rest v)) (lookup x (bind y w rest) v))))

; (update x v before after): after is before with x set to v.
(declare-fun update (Int Int Env Env) Bool)
(assert (forall ((x Int) (v Int) (w Int) (rest Env))
  (update x v (bind x w rest) (bind x v rest))))
(assert (forall ((x Int) (y Int) (v Int) (w Int) (before Env) (after Env))
  (=> (and (distinct x y) (update x v before after)) (update x v (bind y w before) (bind y w after)))))

; (evaluate e env v): e has the value v. Division is Euclidean, as in SMT-LIB.
(declare-fun evaluate (Expr Env Int) Bool)
(assert (forall ((v Int) (env Env))
  (evaluate (num v) env v)))
(assert (forall ((x Int) (v Int) (env Env))
  (=> (lookup x env v) (evaluate (ref x) env v))))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (evaluate (plus a b) env (+ v w)))))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (evaluate (times a b) env (* v w)))))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (evaluate (quotient a b) env (div v w)))))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (evaluate (remainder a b) env (mod v w)))))

; (test c env t): c has the truth value t.
(declare-fun test (Cond Env Bool) Bool)
(assert (forall ((t Bool) (env Env))
  (test (truth t) env t)))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (test (equal a b) env (= v w)))))
(assert (forall ((a Expr) (b Expr) (v Int) (w Int) (env Env))
  (=> (and (evaluate a env v) (evaluate b env w)) (test (less a b) env (< v w)))))
(assert (forall ((c Cond) (t Bool) (env Env))
  (=> (test c env t) (test (negation c) env (not t)))))
(assert (forall ((c Cond) (d Cond) (s Bool) (t Bool) (env Env))
  (=> (and (test c env s) (test d env t)) (test (both c d) env (and s t)))))
(assert (forall ((c Cond) (d Cond) (s Bool) (t Bool) (env Env))
  (=> (and (test c env s) (test d env t)) (test (either c d) env (or s t)))))
(assert (forall ((c Cond) (a Expr) (b Expr) (t Bool) (v Int) (w Int) (env Env))
  (=> (and (test c env t) (evaluate a env v) (evaluate b env w)) (evaluate (choice c a b) env (ite t v w)))))

; (tr before after): one step.
(declare-fun tr (Conf Conf) Bool)
(assert (forall ((l Int) (x Int) (a Expr) (v Int) (before Env) (after Env))
  (=> (and (at l (assign x a)) (evaluate a before v) (update x v before after))
      (tr (conf l before) (conf (+ l 1) after)))))
(assert (forall ((l Int) (c Cond) (yes Int) (no Int) (env Env))
  (=> (and (at l (branch c yes no)) (test c env true)) (tr (conf l env) (conf yes env)))))
(assert (forall ((l Int) (c Cond) (yes Int) (no Int) (env Env))
  (=> (and (at l (branch c yes no)) (test c env false)) (tr (conf l env) (conf no env)))))
(assert (forall ((l Int) (target Int) (env Env))
  (=> (at l (goto target)) (tr (conf l env) (conf target env)))))

; (reach first last): any number of steps.
(declare-fun reach (Conf Conf) Bool)
(assert (forall ((here Conf))
  (reach here here)))
(assert (forall ((here Conf) (next Conf) (last Conf))
  (=> (and (tr here next) (reach next last)) (reach here last))))
