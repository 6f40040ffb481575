; expect: unsat
; A score never moves to the top.
;   def insert(board: list, n, score):
;       i = n
;       while i > 1 and board[i - 1] < score:
;           board[i] = board[i - 1]; i -= 1
;       board[i] = score
;       return board
;   def main():
;       scores = any_array(); size = 0
;       while maybe():
;           points = any_int()
;           scores = insert(scores, size, points)
;           size += 1
;       assert all(scores[k] >= scores[l] for l in range(0, size) for k in range(0, l))
(set-logic HORN)
(declare-fun insert_pre ((Array Int Int) Int Int) Bool)
(declare-fun insert_loop3 ((Array Int Int) Int Int (Array Int Int) Int Int Int) Bool)
(declare-fun insert_post ((Array Int Int) Int Int (Array Int Int)) Bool)
(declare-fun main_loop9 ((Array Int Int) Int) Bool)
(assert (forall ((board (Array Int Int)) (n Int) (score Int) (board_next (Array Int Int)) (n_next Int) (score_next Int) (board_in_next (Array Int Int)) (n_in_next Int) (score_in_next Int) (i_next Int))
  (=> (and (insert_pre board n score) (= board_next board) (= n_next n) (= score_next score) (= board_in_next board) (= n_in_next n) (= score_in_next score) (= i_next n))
      (insert_loop3 board_next n_next score_next board_in_next n_in_next score_in_next i_next))))
(assert (forall ((board (Array Int Int)) (n Int) (score Int) (board_in (Array Int Int)) (n_in Int) (score_in Int) (i Int) (board_1 (Array Int Int)) (i_1 Int) (board_next (Array Int Int)) (n_next Int) (score_next Int) (board_in_next (Array Int Int)) (n_in_next Int) (score_in_next Int) (i_next Int))
  (=> (and (insert_loop3 board n score board_in n_in score_in i) (and (> i 1) (< (select board (- i 1)) score)) (= board_1 (store board i (select board (- i 1)))) (= i_1 (- i 1)) (= board_next board_1) (= n_next n) (= score_next score) (= board_in_next board_in) (= n_in_next n_in) (= score_in_next score_in) (= i_next i_1))
      (insert_loop3 board_next n_next score_next board_in_next n_in_next score_in_next i_next))))
(assert (forall ((board (Array Int Int)) (n Int) (score Int) (board_in (Array Int Int)) (n_in Int) (score_in Int) (i Int) (board_1 (Array Int Int)))
  (=> (and (insert_loop3 board n score board_in n_in score_in i) (not (and (> i 1) (< (select board (- i 1)) score))) (= board_1 (store board i score)))
      (insert_post board_in n_in score_in board_1))))
(assert (forall ((cells (Array Int Int)) (size Int) (scores_next (Array Int Int)) (size_next Int))
  (=> (and (= size 0) (= scores_next cells) (= size_next size))
      (main_loop9 scores_next size_next))))
(assert (forall ((scores (Array Int Int)) (size Int) (flag Bool) (choice Int))
  (=> (and (main_loop9 scores size) flag)
      (insert_pre scores size choice))))
(assert (forall ((scores (Array Int Int)) (size Int) (flag Bool) (choice Int) (result (Array Int Int)) (size_1 Int) (scores_next (Array Int Int)) (size_next Int))
  (=> (and (main_loop9 scores size) flag (insert_post scores size choice result) (= size_1 (+ size 1)) (= scores_next result) (= size_next size_1))
      (main_loop9 scores_next size_next))))
(assert (forall ((scores (Array Int Int)) (size Int) (flag Bool))
  (=> (and (main_loop9 scores size) (not flag) (not (forall ((l Int) (k Int)) (=> (and (<= 0 l) (< l size) (<= 0 k) (< k l)) (>= (select scores k) (select scores l))))))
      false)))
(check-sat)
